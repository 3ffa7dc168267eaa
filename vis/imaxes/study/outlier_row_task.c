#include "vis/imaxes/study/outlier_row_task.h"

#include "vis/imaxes/study/table_task.h"

#include <math.h>

enum { TRIES = 40 };

static const SettingSpec specs[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "One row does not follow the trend of {a} and {b}. Point at it."},
    {.name = "strength", .type = SETTING_RANGE, .fallback = "0.8-0.97", .limits = {0, 1}},
    {.name = "distance", .type = SETTING_RANGE, .fallback = "5-7", .limits = {1, 100}},
    {.name = "margin", .type = SETTING_NUMBER, .fallback = "1.4", .limits = {1.01, 100}},
    {.name = "plant", .type = SETTING_FLAG, .fallback = "true"},
    {0},
};

typedef struct {
    size_t row;
    double distance, runner_up;
} FurthestRow;

static FurthestRow furthest_row(const TableSample *sample) {
    const size_t *pair = sample->asked.items;
    Bivariate fit = table_sample_fit(sample, pair[0], pair[1]);
    FurthestRow furthest = {0};
    for (size_t row = 0; row < sample->table->rows; row++) {
        double distance =
            bivariate_distance(&fit, table_sample_column(sample, pair[0])->values[row],
                               table_sample_column(sample, pair[1])->values[row]);
        if (distance > furthest.distance)
            furthest =
                (FurthestRow){.row = row, .distance = distance, .runner_up = furthest.distance};
        else
            furthest.runner_up = fmax(furthest.runner_up, distance);
    }
    return furthest;
}

static bool stands_out(const TableSample *sample, FurthestRow furthest) {
    const Settings *settings = sample->request->settings;
    return range_holds(settings_range(settings, "distance"), furthest.distance) &&
           furthest.distance >= settings_number(settings, "margin") * furthest.runner_up;
}

/* Gives one row another row's value in one column. That value is an ordinary one for the column, so
 * the outlier shows only when both columns are seen together. */
static bool plant(TableSample *sample) {
    gsl_rng *random = sample->request->random;
    size_t column = sample->asked.items[1];
    double *values = table_sample_column(sample, column)->values;
    for (size_t attempt = 0; attempt < TRIES; attempt++) {
        size_t row = random_index(random, sample->table->rows);
        double original = values[row];
        values[row] = values[random_index(random, sample->table->rows)];
        FurthestRow furthest = furthest_row(sample);
        if (furthest.row == row && stands_out(sample, furthest)) {
            DataTable *planted =
                data_tables_add(&sample->stimulus->tables, "planted", 1, sample->arena);
            data_table_put_number(planted, "column",
                                  "The column in which the outlier's value was replaced",
                                  (double)column, sample->arena);
            planted->columns[0].levels = data_table_column_names(sample->table, sample->arena);
            data_table_put_number(planted, "original", "Its value in the dataset", original,
                                  sample->arena);
            return true;
        }
        values[row] = original;
    }
    return false;
}

static bool ask(TableSample *sample, Error *error) {
    const Settings *settings = sample->request->settings;
    Bivariate fit;
    if (!table_sample_choose_pair(sample, &fit, error))
        return false;
    if (settings_flag(settings, "plant") ? !plant(sample)
                                         : !stands_out(sample, furthest_row(sample))) {
        error_set(error,
                  "no row was found at a distance of %s, and %s times as far out as the next",
                  settings_text(settings, "distance"), settings_text(settings, "margin"));
        error_hint(error, "widen `distance`, lower `margin`, or raise `strength`");
        return error_name_setting(error, "distance");
    }
    Stimulus *stimulus = sample->stimulus;
    FurthestRow furthest = furthest_row(sample);
    size_t rows = sample->table->rows;
    stimulus->truth = answer_item(furthest.row);
    stimulus->response = (Response){.kind = RESPONSE_POINT};
    for (size_t row = 0; row < rows; row++)
        response_add_candidate(&stimulus->response, row, sample->arena);
    stimulus->prompt = task_text(sample->request, "prompt", sample->arena, "a",
                                 table_sample_column(sample, sample->asked.items[0])->name, "b",
                                 table_sample_column(sample, sample->asked.items[1])->name, NULL);
    stimulus_add_measure(stimulus, "distance", furthest.distance, sample->arena);
    stimulus_add_measure(stimulus, "runner_up", furthest.runner_up, sample->arena);
    return true;
}

static bool make(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error) {
    return table_task_make(request, ask, true, arena, out_stimulus, error);
}

const Task outlier_row_task = {
    .schema = {.name = "outlier-row",
               .specs = {specs, table_task_settings},
               .dataset_kind = "table",
               .fits = table_task_fits},
    .make = make,
};
