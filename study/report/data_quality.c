#include "study/report/data_quality.h"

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
