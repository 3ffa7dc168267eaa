#include "vis/imaxes/study/outlier_row_task.h"

#include "vis/imaxes/study/table_task.h"

#include <math.h>

enum { TRIES = 40, STRICT_TRIES = 200, STRICT_PAIRS = 6 };

/* A planted outlier should have a share of the rows on either side of it, on each axis. The least
 * share varies between trials, or the outlier would usually lie just within it. */
static const Range least_share_beyond = {0.05, 0.2};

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

static bool is_ordinary(const TableSample *sample, size_t column, size_t row, double share) {
    const double *values = table_sample_column(sample, column)->values;
    size_t below = 0;
    size_t above = 0;
    for (size_t other = 0; other < sample->table->rows; other++) {
        below += values[other] < values[row];
        above += values[other] > values[row];
    }
    return (double)(below < above ? below : above) >= share * (double)sample->table->rows;
}

/* Gives one row another row's value in one column. That value is an ordinary one for the column, so
 * the outlier shows only when both columns are seen together. */
static bool plant(TableSample *sample) {
    gsl_rng *random = sample->request->random;
    size_t column = sample->asked.items[1];
    double *values = table_sample_column(sample, column)->values;
    double share = random_between(random, least_share_beyond.low, least_share_beyond.high);
    for (size_t attempt = 0; attempt < (sample->strict ? STRICT_TRIES : TRIES); attempt++) {
        size_t row = random_index(random, sample->table->rows);
        double original = values[row];
        values[row] = values[random_index(random, sample->table->rows)];
        bool hidden_on_axes =
            !sample->strict || (is_ordinary(sample, sample->asked.items[0], row, share) &&
                                is_ordinary(sample, column, row, share));
        FurthestRow furthest = hidden_on_axes ? furthest_row(sample) : (FurthestRow){0};
        if (hidden_on_axes && furthest.row == row && stands_out(sample, furthest)) {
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

/* Only a strongly correlated pair allows an outlier that is ordinary on both axes, so a strict
 * sample tries several pairs. */
static bool plant_in_some_pair(TableSample *sample, Error *error) {
    for (size_t i = 1; !plant(sample); i++) {
        if (!sample->strict || i == STRICT_PAIRS)
            return false;
        random_shuffle(sample->request->random, sample->numbers.items, sample->numbers.count,
                       sizeof(size_t));
        if (!table_sample_choose_pair(sample, &(Bivariate){0}, error))
            return false;
    }
    return true;
}

static bool ask(TableSample *sample, Error *error) {
    const Settings *settings = sample->request->settings;
    Bivariate fit;
    if (!table_sample_choose_pair(sample, &fit, error))
        return false;
    if (settings_flag(settings, "plant") ? !plant_in_some_pair(sample, error)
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
