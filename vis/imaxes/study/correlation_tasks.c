#include "vis/imaxes/study/correlation_tasks.h"

#include "vis/imaxes/study/table_task.h"

#include <math.h>

enum { SHUFFLES = 20 };

static const SettingSpec estimate_settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "What is the correlation between {a} and {b}, from −1 to 1?"},
    {.name = "strength", .type = SETTING_RANGE, .fallback = "0.2-0.95", .limits = {0, 1}},
    {0},
};

static bool ask_estimate(TableSample *sample, Error *error) {
    Bivariate fit;
    if (!table_sample_choose_pair(sample, &fit, error))
        return false;
    Stimulus *stimulus = sample->stimulus;
    stimulus->truth = answer_number(fit.r);
    stimulus->response = (Response){.kind = RESPONSE_SLIDER, .range = {-1, 1}, .step = 0.05};
    stimulus->prompt = task_text(sample->request, "prompt", sample->arena, "a",
                                 table_sample_column(sample, sample->asked.items[0])->name, "b",
                                 table_sample_column(sample, sample->asked.items[1])->name, NULL);
    stimulus_add_measure(stimulus, "complete_rows", (double)fit.count, sample->arena);
    return true;
}

static bool make_estimate(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                          Error *error) {
    return table_task_make(request, ask_estimate, false, arena, out_stimulus, error);
}

const Task correlation_task = {
    .schema = {.name = "correlation",
               .specs = {estimate_settings, table_task_settings},
               .dataset_kind = "table",
               .fits = table_task_fits},
    .make = make_estimate,
};

static const SettingSpec choice_settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "Which pair is the most strongly correlated, positively or negatively? {pairs}"},
    {.name = "option", .type = SETTING_TEXT, .fallback = "{a} and {b}"},
    {.name = "lead", .type = SETTING_RANGE, .fallback = "0.1-0.3", .limits = {0.001, 1}},
    {0},
};

static size_t pair_count(size_t columns, bool neighbours) {
    return neighbours ? columns - 1 : columns * (columns - 1) / 2;
}

static bool check_choice(const Settings *settings, Error *error) {
    size_t count = pair_count((size_t)settings_number(settings, "columns"),
                              settings_flag(settings, "neighbours"));
    if (count >= 2 && count <= MAX_OPTIONS)
        return true;
    error_set(error, "the choice must be among 2 to %d pairs, and %s columns give %zu", MAX_OPTIONS,
              settings_text(settings, "columns"), count);
    error_hint(error, "use 3 to 13 columns, or 3 to 5 with `neighbours: false`");
    return error_name_setting(error, "columns");
}

typedef struct {
    size_t columns[MAX_OPTIONS][2];
    size_t count, strongest;
    double strength, lead;
} ColumnPairs;

/* The lead is NAN if any correlation is undefined. */
static ColumnPairs compare_pairs(const TableSample *sample) {
    bool neighbours = settings_flag(sample->request->settings, "neighbours");
    ColumnPairs pairs = {0};
    double second = 0;
    bool defined = true;
    for (size_t a = 0; a < sample->shown_count; a++) {
        for (size_t b = a + 1; b < sample->shown_count && (!neighbours || b == a + 1); b++) {
            size_t *columns = pairs.columns[pairs.count++];
            columns[0] = sample->numbers.items[a];
            columns[1] = sample->numbers.items[b];
            double strength = fabs(table_sample_fit(sample, columns[0], columns[1]).r);
            defined = defined && !isnan(strength);
            second = fmax(second, fmin(strength, pairs.strength));
            pairs.strongest = strength > pairs.strength ? pairs.count - 1 : pairs.strongest;
            pairs.strength = fmax(pairs.strength, strength);
        }
    }
    pairs.lead = defined ? pairs.strength - second : NAN;
    return pairs;
}

static void set_options(TableSample *sample, const ColumnPairs *pairs) {
    Stimulus *stimulus = sample->stimulus;

    Text listed = text_start(sample->arena);
    stimulus->response.kind = RESPONSE_CHOICE;
    for (size_t i = 0; i < pairs->count; i++) {
        const char *words =
            task_text(sample->request, "option", sample->arena, "a",
                      table_sample_column(sample, pairs->columns[i][0])->name, "b",
                      table_sample_column(sample, pairs->columns[i][1])->name, NULL);
        names_add(&stimulus->response.options, sample->arena, words);
        text_add(&listed, "%s%s", i ? "  ·  " : "\n", words);
    }
    stimulus->truth = answer_option(pairs->strongest);
    stimulus->prompt =
        task_text(sample->request, "prompt", sample->arena, "pairs", listed.chars, NULL);
    stimulus_add_measure(stimulus, "strength", pairs->strength, sample->arena);
    stimulus_add_measure(stimulus, "lead", pairs->lead, sample->arena);
    sample->asked = sample->numbers;
    sample->asked.count = sample->shown_count;
}

static bool ask_choice(TableSample *sample, Error *error) {
    const Settings *settings = sample->request->settings;
    for (size_t i = 0; i < SHUFFLES; i++) {
        random_shuffle(sample->request->random, sample->numbers.items, sample->numbers.count,
                       sizeof(size_t));
        ColumnPairs pairs = compare_pairs(sample);
        if (range_holds(settings_range(settings, "lead"), pairs.lead)) {
            set_options(sample, &pairs);
            return true;
        }
    }
    error_set(error, "no columns were found whose strongest pair leads the next by %s",
              settings_text(settings, "lead"));
    error_hint(error, "widen `lead`");
    return error_name_setting(error, "lead");
}

static bool make_choice(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                        Error *error) {
    return check_choice(request->settings, error) &&
           table_task_make(request, ask_choice, false, arena, out_stimulus, error);
}

const Task strongest_pair_task = {
    .schema = {.name = "strongest-pair",
               .specs = {choice_settings, table_task_settings},
               .check = check_choice,
               .dataset_kind = "table",
               .fits = table_task_fits},
    .make = make_choice,
};
