#include "vis/imaxes/study/correlation_tasks.h"

#include "vis/imaxes/study/histogram_likeness.h"

#include <math.h>

enum { SHUFFLES = 20, STRENGTH_BANDS = 5 };
enum { SHUFFLES_FOR_LIKENESS = 100 }; /* for each of the SHUFFLES */

/* A hint is weak if the squared distances between histograms differ by less than this. */
static const double weak_hint = 1.5;

static const SettingSpec estimate_settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "What is the correlation between {a} and {b}, from −1 to 1?"},
    {.name = "strength", .type = SETTING_RANGE, .fallback = "0.2-0.95", .limits = {0, 1}},
    {0},
};

/* The histograms may give only a weak hint at the sign, and one toss decides if it is right. They
 * seldom mislead about a strong correlation, so the other toss fixes the strength, or strong ones
 * would become rare. */
static bool choose_pair_without_hint(TableSample *sample, Bivariate *out_fit, Error *error) {
    Range strength = settings_range(sample->request->settings, "strength");
    double band = (strength.high - strength.low) / STRENGTH_BANDS;
    strength.low += band * floor(sample->tosses[1] * STRENGTH_BANDS);
    strength.high = fmin(strength.low + band, strength.high);
    HistogramShape shapes[MAX_COLUMNS];
    histogram_shapes_of(sample, shapes);
    const size_t *columns = sample->numbers.items;
    for (size_t second = 1; second < sample->numbers.count; second++) {
        for (size_t first = 0; first < second; first++) {
            ShapeDistances apart =
                histogram_shapes_compare(&shapes[columns[first]], &shapes[columns[second]]);
            if (!(fabs(apart.upright - apart.mirrored) < weak_hint))
                continue;
            *out_fit = table_sample_fit(sample, columns[first], columns[second]);
            sample->asked = (ColumnList){.items = {columns[first], columns[second]}, .count = 2};
            bool hint_is_right = (apart.upright < apart.mirrored) == (out_fit->r > 0);
            if (range_holds(strength, fabs(out_fit->r)) &&
                hint_is_right == (sample->tosses[0] < 0.5))
                return true;
        }
    }
    return error_set(error, "the histograms give away every correlation");
}

static bool ask_estimate(TableSample *sample, Error *error) {
    Bivariate fit = {0};
    if (!(histogram_hint_applies(sample) ? choose_pair_without_hint(sample, &fit, error)
                                         : table_sample_choose_pair(sample, &fit, error)))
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

static double unlikeness(const HistogramShape *shapes, size_t a, size_t b) {
    ShapeDistances apart = histogram_shapes_compare(&shapes[a], &shapes[b]);
    return fmin(apart.upright, apart.mirrored);
}

/* How many of the other pairs have histograms that are more alike than the strongest pair's. */
static size_t likeness_rank(const ColumnPairs *pairs, const HistogramShape *shapes) {
    const size_t *strongest = pairs->columns[pairs->strongest];
    size_t rank = 0;
    for (size_t i = 0; i < pairs->count; i++)
        rank += unlikeness(shapes, pairs->columns[i][0], pairs->columns[i][1]) <
                unlikeness(shapes, strongest[0], strongest[1]);
    return rank;
}

/* Shuffles the columns until the histograms of all neighbours are about equally alike, if it can.
 */
static void shuffle_for_likeness(TableSample *sample, const HistogramShape *shapes) {
    size_t *columns = sample->numbers.items;
    Range found = {0, INFINITY};
    for (size_t i = 0; i < SHUFFLES_FOR_LIKENESS && found.high - found.low >= weak_hint; i++) {
        random_shuffle(sample->request->random, columns, sample->numbers.count, sizeof *columns);
        found = (Range){INFINITY, 0};
        for (size_t k = 1; k < sample->shown_count; k++) {
            double distance = unlikeness(shapes, columns[k - 1], columns[k]);
            found = (Range){fmin(found.low, distance), fmax(found.high, distance)};
        }
    }
}

/* Where it can, it lets one toss decide how alike the strongest pair's histograms are, and the
 * other which option that pair is. */
static bool ask_choice(TableSample *sample, Error *error) {
    const Settings *settings = sample->request->settings;
    bool balances = histogram_hint_applies(sample);
    HistogramShape shapes[MAX_COLUMNS];
    if (balances)
        histogram_shapes_of(sample, shapes);
    for (size_t i = 0; i < SHUFFLES; i++) {
        if (balances)
            shuffle_for_likeness(sample, shapes);
        else
            random_shuffle(sample->request->random, sample->numbers.items, sample->numbers.count,
                           sizeof(size_t));
        ColumnPairs pairs = compare_pairs(sample);
        bool as_tossed =
            !balances ||
            (likeness_rank(&pairs, shapes) == (size_t)(sample->tosses[0] * (double)pairs.count) &&
             pairs.strongest == (size_t)(sample->tosses[1] * (double)pairs.count));
        if (as_tossed && range_holds(settings_range(settings, "lead"), pairs.lead)) {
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
