#include "study/report/data_quality.h"

#include "study/report/time_outs.h"
#include "study/report/wording.h"
#include "study/tasks/scored_attempts.h"

#include <math.h>

static void add_participant(const char *name, const DataFrame *attempts, cJSON *table) {
    static const char *const statuses[] = {"done", "interrupted", "skipped", "redone"};
    cJSON *row = result_add_row(table, FIELDS(STR("participant", name)));
    const DataFrameColumn *status = frame_column(attempts, "status");
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        size_t count = 0;
        for (size_t at = 0; at < attempts->rows; at++)
            count += series_has(status, at) && text_equal(status->texts[at], statuses[i]);
        result_put(row, FIELDS(NUM(statuses[i], count)));
    }
    double dropped = 0;
    double least_tracked = NAN;
    double longest_s = NAN;
    for (size_t at = 0; at < attempts->rows; at++) {
        dropped += fmax(frame_column(attempts, "dropped_frames")->numbers[at], 0);
        least_tracked =
            fmin(least_tracked, frame_column(attempts, "head_tracked_share")->numbers[at]);
        longest_s = fmax(longest_s, frame_column(attempts, "longest_interval_s")->numbers[at]);
    }
    result_put(row,
               FIELDS(NUM("dropped frames", dropped), NUM("least tracked share", least_tracked),
                      NUM("longest interval (s)", longest_s)));
}

const char *shown_again_in_words(Report *report) {
    Arena *arena = report->arena;
    const StudyData *data = report->data;
    DataFrame trials = frame_with_levels(
        &data->attempts,
        only_with(scored_attempt_rule_with_shown_again(), "shown_again", "1", arena), arena);
    if (trials.rows == 0)
        return NULL;
    Names conditions = frame_levels(&trials, "condition", arena);
    Names counts = {0};
    for (size_t i = 0; i < conditions.count; i++)
        names_add(
            &counts, arena,
            text_format(arena, "%zu for %s",
                        frame_where_level(&trials, "condition", conditions.items[i], arena).rows,
                        level_in_sentence(report, "condition", conditions.items[i])));
    return text_format(arena,
                       "In %zu trial%s (%s), the stimulus had to be shown again, so the recorded "
                       "time is only part of the looking. %s %s.",
                       trials.rows, text_plural(trials.rows), list_in_words(counts, "and", arena),
                       trials.rows == 1 ? "That trial is" : "Those trials are",
                       data->keep_shown_again ? "kept" : "left out");
}

static const char *count_attempts(Report *report) {
    const StudyData *data = report->data;
    Text text = text_start(report->arena);
    text_add(&text,
             "Of %zu attempts at trials, practice included, %zu were interrupted, skipped or "
             "redone, and %zu are analysed.",
             data->attempts.rows,
             data->attempts.rows -
                 frame_where_level(&data->attempts, "status", "done", report->arena).rows,
             data->scored.rows);
    if (time_outs_in(&data->scored) > 0)
        text_add(&text, " %s", time_outs_in_words(report, &data->scored));
    const char *shown_again = shown_again_in_words(report);
    if (shown_again)
        text_add(&text, " %s", shown_again);
    return text.chars;
}

void report_data_quality(Report *report) {
    const DataFrame *all = &report->data->attempts;
    if (all->rows == 0)
        return;
    Names people =
        series_grouping(frame_column(all, "participant"), all->rows, report->arena).names;
    cJSON *table = cJSON_CreateArray();
    for (size_t i = 0; i < people.count; i++) {
        Arena scratch = {0};
        DataFrame attempts = frame_where_level(all, "participant", people.items[i], &scratch);
        add_participant(people.items[i], &attempts, table);
        arena_clear(&scratch);
    }
    document_heading(&report->document, 2, "Data quality");
    document_paragraph(&report->document, false, "%s", count_attempts(report));
    document_begin_details(&report->document, "Each participant's attempts");
    document_table(&report->document, "quality",
                   "Attempts by their status, practice included; and in the worst of them, the "
                   "share of time with the head tracked and the longest interval between samples.",
                   table);
    document_end_details(&report->document);
    cJSON_Delete(table);
}
