#include "vis/imaxes/study/rows_in_range_task.h"

#include "vis/imaxes/study/count_sample.h"

#include <math.h>

/* A search tries as many ranges as it can by looking at this many rows, within these limits. */
enum { SEARCHED_ROWS = 400 * 1000, MIN_TRIES = 80, MAX_TRIES = 2000 };

/* With neither `answer` nor `slider_end`, the counts cover the slider. Otherwise one number near
 * the middle of 4-14 would be close enough to most of them. */
static const Range usual_answers = {2, 28};

static const SettingSpec specs[] = {
    {.name = "prompt", .type = SETTING_TEXT, .fallback = "How many rows have {ranges}?"},
    {.name = "range", .type = SETTING_TEXT, .fallback = "{column} from {low} to {high}"},
    {.name = "and", .type = SETTING_TEXT, .fallback = "and"},
    {.name = "ranges", .type = SETTING_WHOLE, .fallback = "2", .limits = {1, MAX_RANGES}},
    {.name = "answer",
     .type = SETTING_WHOLE_RANGE,
     .fallback = "4-14",
     .limits = {1, MAX_TABLE_ROWS}},
    {.name = "slider_end", .type = SETTING_WHOLE, .fallback = "30", .limits = {1, MAX_TABLE_ROWS}},
    {0},
};

static bool check(const Settings *settings, Error *error) {
    if (settings_number(settings, "ranges") > settings_number(settings, "columns")) {
        error_set(error, "there are more `ranges` than `columns`");
        error_hint(error, "each range needs a column of its own");
        return error_name_setting(error, "ranges");
    }
    if (settings_range(settings, "answer").high <= settings_number(settings, "slider_end"))
        return true;
    error_set(error, "an answer of %s would lie beyond the slider, which ends at %s",
              settings_text(settings, "answer"), settings_text(settings, "slider_end"));
    error_hint(error, "raise `slider_end`");
    return error_name_setting(error, "answer");
}

static Range answers_of(const TaskRequest *request) {
    const Settings *settings = request->settings;
    return settings_given(settings, "answer") || settings_given(settings, "slider_end") ||
                   request->response_replaced
               ? settings_range(settings, "answer")
               : usual_answers;
}

/* For rows that cannot be chosen. Of the ranges that hold a count among the answers, it prefers a
 * clear gap, then a count near one that it has drawn, and then rounder numbers. */
static bool search_ranges(const TableSample *sample, Range answers, CountRanges *out_ranges) {
    gsl_rng *random = sample->request->random;
    CountRanges ranges = count_ranges_start(sample->table, &sample->asked);
    double wanted = random_between(random, answers.low - 0.5, answers.high + 0.5);
    double tries = fmin(fmax(SEARCHED_ROWS / (double)ranges.rows, MIN_TRIES), MAX_TRIES);
    double least_cost = INFINITY;
    for (size_t i = 0; i < (size_t)tries; i++) {
        bool fine = i % 2;
        count_ranges_choose(&ranges, fine, random);
        RangeTally tally = count_ranges_tally(&ranges);
        double cost = 4 * fmax(1 - sqrt(tally.least_gap / CLEAR_GAP), 0) +
                      2 * fabs((double)tally.within - wanted) / (answers.high - answers.low + 1) +
                      (fine ? 0.1 : 0);
        if (range_holds(answers, (double)tally.within) && cost < least_cost) {
            least_cost = cost;
            *out_ranges = ranges;
        }
    }
    return isfinite(least_cost);
}

static void write_question(TableSample *sample, const Range *ranges) {
    Arena *arena = sample->arena;
    const Settings *settings = sample->request->settings;

    Text all = text_start(arena);
    DataTable *table =
        data_tables_add(&sample->stimulus->tables, "ranges", sample->asked.count, arena);
    DataColumn *named =
        data_table_add_column(table, "column", "A column that the question restricts", arena);
    named->levels = data_table_column_names(sample->table, arena);
    double *columns = named->values;
    double *lows =
        data_table_add_column(table, "low", "The least value that counts", arena)->values;
    double *highs =
        data_table_add_column(table, "high", "The greatest value that counts", arena)->values;
    for (size_t i = 0; i < sample->asked.count; i++) {
        columns[i] = (double)sample->asked.items[i];
        lows[i] = ranges[i].low;
        highs[i] = ranges[i].high;
        if (i > 0)
            text_add(&all, " %s ", settings_text(settings, "and"));
        text_add(&all, "%s",
                 task_text(sample->request, "range", arena, "column",
                           table_sample_column(sample, sample->asked.items[i])->name, "low",
                           text_from_number(lows[i]).chars, "high",
                           text_from_number(highs[i]).chars, NULL));
    }
    sample->stimulus->prompt =
        task_text(sample->request, "prompt", arena, "ranges", all.chars, NULL);
    sample->stimulus->response = (Response){
        .kind = RESPONSE_SLIDER, .range = {0, settings_number(settings, "slider_end")}, .step = 1};
}

static bool ask(TableSample *sample, Error *error) {
    const Settings *settings = sample->request->settings;
    sample->asked = sample->numbers;
    sample->asked.count = (size_t)settings_number(settings, "ranges");
    Range answers = answers_of(sample->request);
    CountRanges ranges = {0};
    if (!(sample->strict ? count_sample_draw(sample, answers, &ranges)
                         : search_ranges(sample, answers, &ranges))) {
        error_set(error, "no ranges between round numbers were found that hold %g-%g rows",
                  answers.low, answers.high);
        error_hint(error, "widen `answer`, or change `rows`");
        return error_name_setting(error, "answer");
    }
    RangeTally tally = count_ranges_tally(&ranges);
    sample->stimulus->truth = answer_number((double)tally.within);
    stimulus_add_measure(sample->stimulus, "bound_gap", tally.least_gap, sample->arena);
    write_question(sample, ranges.ranges);
    return true;
}

static bool make(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error) {
    return check(request->settings, error) &&
           table_task_make(request, ask, false, arena, out_stimulus, error);
}

const Task rows_in_range_task = {
    .schema = {.name = "rows-in-range",
               .specs = {specs, table_task_settings},
               .check = check,
               .dataset_kind = "table",
               .fits = table_task_fits},
    .make = make,
};
