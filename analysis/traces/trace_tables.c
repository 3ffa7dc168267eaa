#include "analysis/traces/trace_tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PARTICIPANT, TRIAL, ATTEMPT, SUBJECT, KEYS };

typedef struct {
    size_t trace, row;
    double t_s;
} Step;

typedef struct {
    const Table *table;
    size_t keys[KEYS]; /* columns; NOT_FOUND for one that is absent */
    DataFrame numbers; /* the first is t_s */
    Step *steps;       /* by trace, and then by time */
} Traces;

static int compare_steps(const void *left, const void *right) {
    const Step *a = left;
    const Step *b = right;
    return a->trace != b->trace ? (a->trace > b->trace) - (a->trace < b->trace)
                                : (a->t_s > b->t_s) - (a->t_s < b->t_s);
}

static const char *key_of(const Traces *traces, size_t row, int key) {
    return traces->keys[key] == NOT_FOUND ? "" : table_cell(traces->table, row, traces->keys[key]);
}

/* Traces are listed in the order in which they first appear. */
static void sort_steps(Traces *traces, Arena *arena) {
    size_t rows = traces->table->row_count;
    Series names = {.texts = ARENA_NEW(arena, const char *, rows)};
    for (size_t row = 0; row < rows; row++) {
        bool same = row > 0;
        for (int key = 0; key < KEYS; key++)
            same = same && text_equal(key_of(traces, row, key), key_of(traces, row - 1, key));
        names.texts[row] = same ? names.texts[row - 1]
                                : text_format(arena, "%s\n%s\n%s\n%s", key_of(traces, row, 0),
                                              key_of(traces, row, 1), key_of(traces, row, 2),
                                              key_of(traces, row, 3));
    }
    Grouping grouping = series_grouping(&names, rows, arena);
    size_t *firsts = ARENA_NEW(arena, size_t, grouping.names.count);
    for (size_t row = rows; row-- > 0;)
        firsts[grouping.of[row]] = row;
    traces->steps = ARENA_NEW(arena, Step, rows);
    for (size_t row = 0; row < rows; row++)
        traces->steps[row] =
            (Step){firsts[grouping.of[row]], row, traces->numbers.columns[0].numbers[row]};
    qsort(traces->steps, rows, sizeof(Step), compare_steps);
}

static bool traces_read(const Table *table, const char *subject, Names numbers, DecimalMark mark,
                        Arena *arena, Traces *traces, Error *error) {
    const char *keys[KEYS] = {"participant", "trial", "attempt", subject};
    *traces = (Traces){table};
    for (int key = 0; key < KEYS; key++) {
        if (table_column(table, keys[key], &traces->keys[key], error))
            continue;
        if (key == SUBJECT)
            return false;
        traces->keys[key] = NOT_FOUND;
    }
    traces->numbers.rows = table->row_count;
    for (size_t i = 0; i < numbers.count; i++) {
        size_t column = 0;
        double *values = frame_add(&traces->numbers, numbers.items[i], false, arena)->numbers;
        if (!table_column(table, numbers.items[i], &column, error) ||
            !table_numbers(table, column, mark, values, error))
            return false;
        for (size_t row = 0; i == 0 && row < table->row_count; row++)
            if (isnan(values[row]))
                return error_at(error, table_place(table, row, column), "this row has no time");
    }
    sort_steps(traces, arena);
    return true;
}

static bool ends_trace(const Traces *traces, size_t i) {
    return i + 1 == traces->table->row_count ||
           traces->steps[i + 1].trace != traces->steps[i].trace;
}

static cJSON *add_trace(const Traces *traces, size_t row, cJSON *table) {
    double numbers[] = {NAN, NAN};
    bool counted = text_to_number(key_of(traces, row, TRIAL), &numbers[0]);
    text_to_number(key_of(traces, row, ATTEMPT), &numbers[1]);
    return result_add_row(
        table, FIELDS(STR("participant", key_of(traces, row, PARTICIPANT)),
                      counted ? NUM("trial", numbers[0]) : STR("trial", key_of(traces, row, TRIAL)),
                      NUM("attempt", numbers[1])));
}

cJSON *traces_movement(const Table *table, DecimalMark mark, MovementThresholds thresholds,
                       Arena *arena, Error *error) {
    static const char *columns[] = {"t_s", "x", "y", "z", "qx", "qy", "qz", "qw", "tracked"};
    bool has_flag = table_column(table, "tracked", &(size_t){0}, error);
    Traces traces;
    if (!traces_read(table, "object", (Names){columns, COUNT_OF(columns) - !has_flag}, mark, arena,
                     &traces, error))
        return NULL;
    const Series *series = traces.numbers.columns;
    cJSON *result = cJSON_CreateObject();
    cJSON *objects = cJSON_AddArrayToObject(result, "objects");
    MovementTally tally = {0};
    for (size_t i = 0; i < table->row_count; i++) {
        size_t row = traces.steps[i].row;
        PoseSample sample = {traces.steps[i].t_s,
                             .tracked = !has_flag || series[8].numbers[row] > 0};
        for (int c = 0; c < 7; c++) {
            *(c < 3 ? &sample.position[c] : &sample.orientation[c - 3]) =
                series[1 + c].numbers[row];
            sample.tracked = sample.tracked && !isnan(series[1 + c].numbers[row]);
        }
        movement_add(&tally, sample, thresholds);
        if (!ends_trace(&traces, i))
            continue;
        result_put(add_trace(&traces, row, objects),
                   FIELDS(STR("object", key_of(&traces, row, SUBJECT)),
                          NUM("tracked_s", tally.tracked_s),
                          NUM("moving_share", movement_share(&tally))));
        tally = (MovementTally){0};
    }
    return result;
}

cJSON *traces_views(const Table *table, DecimalMark mark, Arena *arena, Error *error) {
    static const char *columns[] = {"t_s", "value"};
    Traces traces;
    size_t label = 0;
    if (!table_column(table, "label", &label, error) ||
        !traces_read(table, "name", NAMES_OF(columns), mark, arena, &traces, error))
        return NULL;
    cJSON *result = cJSON_CreateObject();
    cJSON *tables[] = {cJSON_AddArrayToObject(result, "tilts"),
                       cJSON_AddArrayToObject(result, "views"),
                       cJSON_AddArrayToObject(result, "sequences")};
    TiltTally tilt = {0};
    LabelTally views = {0};
    for (size_t i = 0; i < table->row_count; i++) {
        Step step = traces.steps[i];
        double value = traces.numbers.columns[1].numbers[step.row];
        if (text_equal(key_of(&traces, step.row, SUBJECT), "tilt_deg") && !isnan(value))
            tilt_add(&tilt, step.t_s, value);
        else if (text_equal(key_of(&traces, step.row, SUBJECT), "facing"))
            labels_add(&views, step.t_s, table_cell(table, step.row, label), arena);
        if (!ends_trace(&traces, i))
            continue;
        cJSON *row = tilt.started
                         ? result_put(add_trace(&traces, step.row, tables[0]),
                                      FIELDS(NUM("mean_deg", tilt.degree_seconds / tilt.total_s),
                                             NUM("above_45_share", tilt.above_45_s / tilt.total_s)))
                         : NULL;
        for (int bin = 0; row && bin < TILT_BINS; bin++)
            result_put(row,
                       FIELDS(NUM(text_format(arena, "to_%d_s", 10 * bin + 10), tilt.bins_s[bin])));
        for (size_t v = 0; v < views.labels.count; v++)
            result_put(add_trace(&traces, step.row, tables[1]),
                       FIELDS(STR("view", views.labels.items[v]), NUM("time_s", views.seconds[v])));
        if (views.labels.count > 0)
            result_put(
                add_trace(&traces, step.row, tables[2]),
                FIELDS(NUM("changes", views.changes), STR("sequence", views.sequence.chars)));
        tilt = (TiltTally){0};
        views = (LabelTally){0};
    }
    return result;
}
