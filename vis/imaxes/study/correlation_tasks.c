/* Estimating one correlation, and choosing the strongest of several. */
#include "vis/imaxes/study/table_task.h"

#include <math.h>

enum { SHUFFLES = 20 };

static const SettingSpec estimate_settings[] = {
    {"prompt",
     SETTING_TEXT,
     "What is the correlation between {a} and {b}, from −1 to 1?",
     {0, 0},
     NULL},
    {"strength", SETTING_RANGE, "0.2-0.95", {0, 1}, NULL},
    {0},
};

static bool ask_estimate(Draw *draw, Error *error) {
    Bivariate fit;
    if (!draw_pair(draw, &fit, error))
        return false;
    Stimulus *stimulus = draw->stimulus;
    stimulus->truth = answer_number(fit.r);
    stimulus->response = (Response){RESPONSE_SLIDER, {-1, 1}, 0.05};
    stimulus->prompt = task_text(draw->request, "prompt", draw->arena, "a",
                                 draw_column(draw, draw->asked.items[0])->name, "b",
                                 draw_column(draw, draw->asked.items[1])->name, NULL);
    stimulus_add_measure(stimulus, "complete_rows", (double)fit.count, draw->arena);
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
    {"prompt",
     SETTING_TEXT,
     "Which pair is the most strongly correlated, positively or negatively? {pairs}",
     {0, 0},
     NULL},
    {"option", SETTING_TEXT, "{a} and {b}", {0, 0}, NULL},
    {"lead", SETTING_RANGE, "0.1-0.3", {0.001, 1}, NULL},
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
    return error_blame(error, "columns");
}

typedef struct {
    size_t columns[MAX_OPTIONS][2];
    size_t count, strongest;
    double strength, lead;
} Pairs;

/* The lead is NAN if any correlation is undefined. */
static Pairs compare_pairs(const Draw *draw) {
    bool neighbours = settings_flag(draw->request->settings, "neighbours");
    Pairs pairs = {0};
    double second = 0;
    bool defined = true;
    for (size_t a = 0; a < draw->shown_count; a++) {
        for (size_t b = a + 1; b < draw->shown_count && (!neighbours || b == a + 1); b++) {
            size_t *columns = pairs.columns[pairs.count++];
            columns[0] = draw->numbers.items[a];
            columns[1] = draw->numbers.items[b];
            double strength = fabs(draw_fit(draw, columns[0], columns[1]).r);
            defined = defined && !isnan(strength);
            second = fmax(second, fmin(strength, pairs.strength));
            pairs.strongest = strength > pairs.strength ? pairs.count - 1 : pairs.strongest;
            pairs.strength = fmax(pairs.strength, strength);
        }
    }
    pairs.lead = defined ? pairs.strength - second : NAN;
    return pairs;
}

static void offer(Draw *draw, const Pairs *pairs) {
    Stimulus *stimulus = draw->stimulus;

    Text listed = text_start(draw->arena);
    stimulus->response.kind = RESPONSE_CHOICE;
    for (size_t i = 0; i < pairs->count; i++) {
        const char *words = task_text(draw->request, "option", draw->arena, "a",
                                      draw_column(draw, pairs->columns[i][0])->name, "b",
                                      draw_column(draw, pairs->columns[i][1])->name, NULL);
        names_add(&stimulus->response.options, draw->arena, words);
        text_add(&listed, "%s%s", i ? "  ·  " : "\n", words);
    }
    stimulus->truth = answer_option(pairs->strongest);
    stimulus->prompt = task_text(draw->request, "prompt", draw->arena, "pairs", listed.chars, NULL);
    stimulus_add_measure(stimulus, "strength", pairs->strength, draw->arena);
    stimulus_add_measure(stimulus, "lead", pairs->lead, draw->arena);
    draw->asked = draw->numbers;
    draw->asked.count = draw->shown_count;
}

static bool ask_choice(Draw *draw, Error *error) {
    const Settings *settings = draw->request->settings;
    for (size_t i = 0; i < SHUFFLES; i++) {
        random_shuffle(draw->request->random, draw->numbers.items, draw->numbers.count,
                       sizeof(size_t));
        Pairs pairs = compare_pairs(draw);
        if (range_holds(settings_range(settings, "lead"), pairs.lead)) {
            offer(draw, &pairs);
            return true;
        }
    }
    error_set(error, "no columns were found whose strongest pair leads the next by %s",
              settings_text(settings, "lead"));
    error_hint(error, "widen `lead`");
    return error_blame(error, "lead");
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
