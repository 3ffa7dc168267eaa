#include "analysis/traces/trace_tables.h"

#include "analysis/grouping.h"
#include "data/tables/numbers.h"
#include <math.h>
#include <stdlib.h>

/* The columns that tell one series from another. The last is `object` or `name`. */
enum { KEY_PARTICIPANT, KEY_TRIAL, KEY_ATTEMPT, KEY_NAME, KEY_COUNT };

typedef struct {
    size_t series; /* the first row of its series */
    size_t row;
    double t_s;
} TraceRow;

typedef struct {
    const TextTable *table;
    size_t key_columns[KEY_COUNT]; /* NOT_FOUND for one that is absent */
    TraceRow *rows;                /* by series, and then by time */
} TraceTable;

static int compare_rows(const void *left, const void *right) {
    const TraceRow *a = left;
    const TraceRow *b = right;
    return a->series != b->series ? (a->series > b->series) - (a->series < b->series)
                                  : (a->t_s > b->t_s) - (a->t_s < b->t_s);
}

static const char *key_cell(const TraceTable *traces, size_t row, int key) {
    size_t column = traces->key_columns[key];
    return column == NOT_FOUND ? "" : table_cell(traces->table, row, column);
}

static AttemptKey attempt_key_of(const TraceTable *traces, size_t row) {
    return (AttemptKey){.participant = key_cell(traces, row, KEY_PARTICIPANT),
                        .trial = key_cell(traces, row, KEY_TRIAL),
                        .attempt = key_cell(traces, row, KEY_ATTEMPT)};
}

static void sort_rows(TraceTable *traces, const double *times, Arena *arena) {
    size_t rows = traces->table->row_count;
    DataFrameColumn names = {.texts = ARENA_NEW(arena, const char *, rows)};
    for (size_t row = 0; row < rows; row++) {
        bool as_above = row > 0;
        for (int key = 0; key < KEY_COUNT && as_above; key++)
            as_above = text_equal(key_cell(traces, row, key), key_cell(traces, row - 1, key));
        AttemptKey key = attempt_key_of(traces, row);
        names.texts[row] = as_above
                               ? names.texts[row - 1]
                               : text_format(arena, "%s\n%s\n%s\n%s", key.participant, key.trial,
                                             key.attempt, key_cell(traces, row, KEY_NAME));
    }
    Grouping grouping = series_grouping(&names, rows, arena);
    size_t *firsts = ARENA_NEW(arena, size_t, grouping.names.count);
    for (size_t row = rows; row-- > 0;)
        firsts[grouping.of[row]] = row;
    traces->rows = ARENA_NEW(arena, TraceRow, rows);
    for (size_t row = 0; row < rows; row++)
        traces->rows[row] =
            (TraceRow){.series = firsts[grouping.of[row]], .row = row, .t_s = times[row]};
    qsort(traces->rows, rows, sizeof(TraceRow), compare_rows);
}

/* NULL on failure. */
static double *read_numbers(const TraceTable *traces, const char *name, Arena *arena,
                            Error *error) {
    size_t column = 0;
    double *values = ARENA_NEW(arena, double, traces->table->row_count);
    bool ok = table_column(traces->table, name, &column, error) &&
              table_numbers(traces->table, column, values, error);
    return ok ? values : NULL;
}

static bool find_series(TraceTable *traces, const char *name_column, Arena *arena, Error *error) {
    const TextTable *table = traces->table;
    const char *keys[KEY_COUNT] = {"participant", "trial", "attempt", name_column};
    for (int key = 0; key < KEY_COUNT; key++) {
        if (table_column(table, keys[key], &traces->key_columns[key], error))
            continue;
        if (key == KEY_NAME)
            return false;
        traces->key_columns[key] = NOT_FOUND;
    }
    size_t time_column = 0;
    const double *times = read_numbers(traces, "t_s", arena, error);
    if (!times || !table_column(table, "t_s", &time_column, error))
        return false;
    for (size_t row = 0; row < table->row_count; row++) {
        if (isnan(times[row])) {
            error_at(error, table_place(table, row, time_column), "this row has no time");
            return false;
        }
    }
    sort_rows(traces, times, arena);
    return true;
}

/* How many of the sorted rows, from `first` on, belong to one series. */
static size_t series_length(const TraceTable *traces, size_t first) {
    size_t end = first + 1;
    while (end < traces->table->row_count && traces->rows[end].series == traces->rows[first].series)
        end++;
    return end - first;
}

bool trace_table_states(const TextTable *table, Arena *arena, AttemptStates *out_states,
                        Error *error) {
    TraceTable traces = {.table = table};
    size_t label_column = 0;
    if (!table_column(table, "label", &label_column, error) ||
        !find_series(&traces, "name", arena, error))
        return false;
    const double *values = read_numbers(&traces, "value", arena, error);
    if (!values)
        return false;
    StateSample *samples = ARENA_NEW(arena, StateSample, table->row_count);
    for (size_t i = 0; i < table->row_count; i++)
        samples[i] = (StateSample){.t_s = traces.rows[i].t_s,
                                   .value = values[traces.rows[i].row],
                                   .label = table_cell(table, traces.rows[i].row, label_column)};
    *out_states = (AttemptStates){0};
    for (size_t first = 0; first < table->row_count;) {
        size_t row = traces.rows[first].row;
        StateSeries state = {.name = key_cell(&traces, row, KEY_NAME),
                             .samples = samples + first,
                             .count = series_length(&traces, first)};
        ARENA_PUSH(arena, out_states->items, out_states->count,
                   (AttemptState){.key = attempt_key_of(&traces, row), .state = state});
        first += state.count;
    }
    return true;
}

/* In the order of the sorted rows. NULL on failure. */
static PoseSample *read_poses(const TraceTable *traces, Arena *arena, Error *error) {
    static const char *const names[] = {"x", "y", "z", "qx", "qy", "qz", "qw"};
    size_t rows = traces->table->row_count;
    PoseSample *samples = ARENA_NEW(arena, PoseSample, rows);
    for (size_t i = 0; i < rows; i++)
        samples[i] = (PoseSample){.t_s = traces->rows[i].t_s, .tracked = true};
    for (size_t part = 0; part < COUNT_OF(names); part++) {
        const double *values = read_numbers(traces, names[part], arena, error);
        if (!values)
            return NULL;
        for (size_t i = 0; i < rows; i++) {
            double value = values[traces->rows[i].row];
            if (part < 3)
                samples[i].position[part] = value;
            else
                samples[i].orientation[part - 3] = value;
            samples[i].tracked = samples[i].tracked && !isnan(value);
        }
    }
    if (!table_column(traces->table, "tracked", &(size_t){0}, error))
        return samples;
    const double *tracked = read_numbers(traces, "tracked", arena, error);
    for (size_t i = 0; tracked && i < rows; i++)
        samples[i].tracked = samples[i].tracked && tracked[traces->rows[i].row] > 0;
    return tracked ? samples : NULL;
}

cJSON *trace_table_movement(const TextTable *table, MovementThresholds thresholds, Arena *arena,
                            Error *error) {
    TraceTable traces = {.table = table};
    PoseSample *samples =
        find_series(&traces, "object", arena, error) ? read_poses(&traces, arena, error) : NULL;
    if (!samples)
        return NULL;
    cJSON *result = cJSON_CreateObject();
    cJSON *objects = cJSON_AddArrayToObject(result, "objects");
    for (size_t first = 0; first < table->row_count;) {
        size_t row = traces.rows[first].row;
        PoseSeries poses = {.name = key_cell(&traces, row, KEY_NAME),
                            .samples = samples + first,
                            .count = series_length(&traces, first)};
        MovementTimes times = movement_times(poses, thresholds);
        result_put(attempt_key_add_row(attempt_key_of(&traces, row), objects),
                   FIELDS(STR("object", poses.name), NUM("tracked_s", times.tracked_s),
                          NUM("moving_share", times.moving_s / times.tracked_s)));
        first += poses.count;
    }
    return result;
}

cJSON *attempt_key_add_row(AttemptKey key, cJSON *table) {
    double trial = NAN;
    double attempt = NAN;
    bool trial_is_number = text_to_number(key.trial, &trial);
    text_to_number(key.attempt, &attempt);
    return result_add_row(table,
                          FIELDS(STR("participant", key.participant),
                                 trial_is_number ? NUM("trial", trial) : STR("trial", key.trial),
                                 NUM("attempt", attempt)));
}
