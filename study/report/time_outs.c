#include "study/report/time_outs.h"

#include "analysis/groups.h"
#include "study/report/wording.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

size_t time_outs_in(const DataFrame *trials) {
    const DataFrameColumn *timed_out = frame_column(trials, "timed_out");
    size_t count = 0;
    for (size_t row = 0; timed_out && timed_out->numbers && row < trials->rows; row++)
        count += timed_out->numbers[row] == 1;
    return count;
}

static DataFrame answered_trials(const DataFrame *trials, Arena *arena) {
    return time_outs_in(trials) ? frame_where_level(trials, "timed_out", "0", arena) : *trials;
}

const double *errors_of_answered(const DataFrame *trials, Arena *arena) {
    const double *errors = frame_column(trials, "error")->numbers;
    const double *timed_out = frame_column(trials, "timed_out")->numbers;
    double *answered = ARENA_NEW(arena, double, trials->rows);
    for (size_t row = 0; row < trials->rows; row++)
        answered[row] = timed_out[row] == 1 ? NAN : errors[row];
    return answered;
}

bool time_outs_have(const DataFrame *trials, const char *column, Arena *arena) {
    DataFrame rows = frame_where_level(trials, "timed_out", "1", arena);
    const DataFrameColumn *values = frame_column(&rows, column);
    for (size_t row = 0; values && row < rows.rows; row++)
        if (series_has(values, row))
            return true;
    return false;
}

const char *time_outs_in_words(Report *report, const DataFrame *trials) {
    enum { MAX_CONDITIONS_NAMED = 6 };
    Arena *arena = report->arena;
    Names conditions = frame_levels(trials, "condition", arena);
    Names shares = {0};
    for (size_t i = 0; i < conditions.count && conditions.count <= MAX_CONDITIONS_NAMED; i++) {
        DataFrame rows = frame_where_level(trials, "condition", conditions.items[i], arena);
        names_add(&shares, arena,
                  text_format(arena, "%.1f%% for %s",
                              100 * (double)time_outs_in(&rows) / (double)rows.rows,
                              level_in_sentence(report, "condition", conditions.items[i])));
    }
    return text_format(arena, "%zu of %zu trials timed out%s%s.", time_outs_in(trials),
                       trials->rows, shares.count > 1 ? ": " : "",
                       shares.count > 1 ? list_in_words(shares, "and", arena) : "");
}

static Numbers values_in(const DataFrame *trials, const char *column, Arena *arena) {
    Groups groups =
        groups_of_columns(frame_column(trials, column)->numbers, trials->rows, NULL, NULL, arena);
    return groups.names.count > 0 ? groups.of[0] : (Numbers){0};
}

static double mean_of(const DataFrame *trials, const char *column, Arena *arena) {
    Numbers values = values_in(trials, column, arena);
    return values.count > 0 ? numbers_mean(values) : NAN;
}

static void add_condition(const char *label, const DataFrame *trials, cJSON *table, Arena *arena) {
    DataFrame answered = answered_trials(trials, arena);
    Numbers times = values_in(trials, "time_s", arena);
    result_add_row(table,
                   FIELDS(STR("condition", label), NUM("trials", trials->rows),
                          NUM("timed out", time_outs_in(trials)),
                          NUM("timed out (%)", 100 * mean_of(trials, "timed_out", arena)),
                          NUM("right, of answered (%)", 100 * mean_of(&answered, "correct", arena)),
                          NUM("right, of all (%)", 100 * mean_of(trials, "correct", arena)),
                          NUM("mean time, answered (s)", mean_of(&answered, "time_s", arena)),
                          NUM("mean time, all (s)", mean_of(trials, "time_s", arena)),
                          NUM("median time, all (s)",
                              times.count ? gsl_stats_median(times.values, 1, times.count) : NAN)));
}

void report_time_outs(Report *report, const DataFrame *trials) {
    if (time_outs_in(trials) == 0)
        return;
    Arena *arena = report->arena;
    document_paragraph(
        &report->document, true,
        "%s They are left out of the errors, since they have no answer. The times are "
        "censored: a trial that timed out counts with the time that it had reached, "
        "although it might have taken longer. Mean times are thus too short, and a "
        "difference is understated if the slower condition timed out more often.",
        time_outs_in_words(report, trials));
    Names conditions = frame_levels(trials, "condition", arena);
    cJSON *table = cJSON_CreateArray();
    for (size_t i = 0; i < conditions.count; i++) {
        DataFrame rows = frame_where_level(trials, "condition", conditions.items[i], arena);
        add_condition(level_label(report, "condition", conditions.items[i]), &rows, table, arena);
    }
    document_add_table(&report->document,
                       (TableDesc){.name = "time-outs",
                                   .caption = "Time-outs by condition, over the trials of all "
                                              "participants. “All” includes the trials that timed "
                                              "out, as wrong and with the time that they reached.",
                                   .supplements = true},
                       table);
    cJSON_Delete(table);
}
