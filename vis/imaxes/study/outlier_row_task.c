/* Pointing at the row that lies furthest from the joint trend of two columns. */
#include "vis/imaxes/study/table_task.h"

#include <math.h>

enum { TRIES = 40 };

static const SettingSpec specs[] = {
    {"prompt",
     SETTING_TEXT,
     "One row does not follow the trend of {a} and {b}. Point at it.",
     {0, 0},
     NULL},
    {"strength", SETTING_RANGE, "0.8-0.97", {0, 1}, NULL},
    {"distance", SETTING_RANGE, "5-7", {1, 100}, NULL},
    {"margin", SETTING_NUMBER, "1.4", {1.01, 100}, NULL},
    {"plant", SETTING_FLAG, "true", {0, 0}, NULL},
    {0},
};

typedef struct {
    size_t row;
    double distance, runner_up;
} Furthest;

static Furthest furthest_row(const Draw *draw) {
    const size_t *pair = draw->asked.items;
    Bivariate fit = draw_fit(draw, pair[0], pair[1]);
    Furthest furthest = {0};
    for (size_t row = 0; row < draw->table->rows; row++) {
        double distance = bivariate_distance(&fit, draw_column(draw, pair[0])->values[row],
                                             draw_column(draw, pair[1])->values[row]);
        if (distance > furthest.distance)
            furthest = (Furthest){row, distance, furthest.distance};
        else
            furthest.runner_up = fmax(furthest.runner_up, distance);
    }
    return furthest;
}

static bool stands_out(const Draw *draw, Furthest furthest) {
    const Settings *settings = draw->request->settings;
    return range_holds(settings_range(settings, "distance"), furthest.distance) &&
           furthest.distance >= settings_number(settings, "margin") * furthest.runner_up;
}

/* Two rows' values of one column are each usual, so giving one row the other's makes an outlier
 * that neither axis shows alone. */
static bool plant(Draw *draw) {
    gsl_rng *random = draw->request->random;
    size_t column = draw->asked.items[1];
    double *values = draw_column(draw, column)->values;
    for (size_t attempt = 0; attempt < TRIES; attempt++) {
        size_t row = random_index(random, draw->table->rows);
        double original = values[row];
        values[row] = values[random_index(random, draw->table->rows)];
        Furthest furthest = furthest_row(draw);
        if (furthest.row == row && stands_out(draw, furthest)) {
            DataTable *part = data_tables_add(&draw->stimulus->tables, "planted", 1, draw->arena);
            data_table_put_number(part, "column",
                                  "The column in which the outlier's value was replaced",
                                  (double)column, draw->arena);
            part->columns[0].levels = data_table_column_names(draw->table, draw->arena);
            data_table_put_number(part, "original", "Its value in the dataset", original,
                                  draw->arena);
            return true;
        }
        values[row] = original;
    }
    return false;
}

static bool ask(Draw *draw, Error *error) {
    const Settings *settings = draw->request->settings;
    Bivariate fit;
    if (!draw_pair(draw, &fit, error))
        return false;
    if (settings_flag(settings, "plant") ? !plant(draw) : !stands_out(draw, furthest_row(draw))) {
        error_set(error,
                  "no row was found at a distance of %s, and %s times as far out as the next",
                  settings_text(settings, "distance"), settings_text(settings, "margin"));
        error_hint(error, "widen `distance`, lower `margin`, or raise `strength`");
        return error_blame(error, "distance");
    }
    Stimulus *stimulus = draw->stimulus;
    Furthest furthest = furthest_row(draw);
    size_t rows = draw->table->rows;
    stimulus->truth = answer_item(furthest.row);
    stimulus->response = (Response){.kind = RESPONSE_POINT};
    for (size_t row = 0; row < rows; row++)
        response_add_candidate(&stimulus->response, row, draw->arena);
    stimulus->prompt = task_text(draw->request, "prompt", draw->arena, "a",
                                 draw_column(draw, draw->asked.items[0])->name, "b",
                                 draw_column(draw, draw->asked.items[1])->name, NULL);
    stimulus_add_measure(stimulus, "distance", furthest.distance, draw->arena);
    stimulus_add_measure(stimulus, "runner_up", furthest.runner_up, draw->arena);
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
