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

size_t time_outs_while_looking(const DataFrame *trials) {
    const DataFrameColumn *timed_out = frame_column(trials, "timed_out");
    const DataFrameColumn *answering = frame_column(trials, "answer_time_s");
    if (!timed_out || !timed_out->numbers || !answering || !answering->numbers)
        return time_outs_in(trials);
    size_t count = 0;
    for (size_t row = 0; row < trials->rows; row++)
        count += timed_out->numbers[row] == 1 && !(answering->numbers[row] > 0);
    return count;
}

const char *censoring_in_words(const DataFrame *trials, Arena *arena) {
    size_t looking = time_outs_while_looking(trials);
    size_t answering = time_outs_in(trials) - looking;
    if (looking == 0)
        return "Every time-out came while answering, after the looking had ended, so no time of "
               "looking is censored.";
    return text_format(
        arena,
        "In %zu of the time-outs the participant was still looking, so %s censored at the limit, "
        "which shortens the mean.%s",
        looking, looking == 1 ? "that time is" : "those times are",
        answering == 0
            ? ""
            : text_format(arena, " In the other %zu, the time of looking is complete.", answering));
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
                          NUM("while looking", time_outs_while_looking(trials)),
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
        "%s They are left out of the errors, since they have no answer, and stay in the times. %s",
        time_outs_in_words(report, trials), censoring_in_words(trials, arena));
    Names conditions = frame_levels(trials, "condition", arena);
    cJSON *table = cJSON_CreateArray();
    for (size_t i = 0; i < conditions.count; i++) {
        DataFrame rows = frame_where_level(trials, "condition", conditions.items[i], arena);
        add_condition(level_label(report, "condition", conditions.items[i]), &rows, table, arena);
    }
    document_add_table(
        &report->document,
        (HtmlTableDesc){.name = "time-outs",
                        .caption = "Time-outs by condition, over the trials of all "
                                   "participants. “All” includes the trials that timed "
                                   "out, as wrong and with their time of looking. That time is "
                                   "censored only for those that timed out while looking.",
                        .supplements = true},
        table);
    cJSON_Delete(table);
}
