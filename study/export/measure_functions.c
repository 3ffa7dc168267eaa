#include "study/export/measure_functions.h"

#include "analysis/descriptive.h"
#include "base/pose.h"
#include "study/measures/measure_list.h"

#include <assert.h>
#include <math.h>

/* A row's measures are asked for one after another, so the last trace is kept. */
typedef struct {
    Database *database;
    MeasureList list;
    int64_t attempt; /* 0 before the first */
    LoggedTrace trace;
    Arena arena; /* of the trace */
} TraceCache;

static double to_six_decimals(double number) {
    return round(number * 1e6) / 1e6;
}

static void read_poses(TraceCache *cache) {
    static const char *const names[] = {"x", "y", "z", "qx", "qy", "qz", "qw"};
    LoggedTrace *trace = &cache->trace;
    sqlite3_stmt *row = database_query(
        cache->database,
        "SELECT object, sample, since_onset_ns / 1e9 AS t_s, flags, x, y, z, qx, qy, qz, qw "
        "FROM poses WHERE attempt_id = ? ORDER BY object, sample",
        VALUES(INTEGER(cache->attempt)));
    int columns[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        columns[i] = row ? row_column(row, names[i]) : 0;
    PoseSeries *object = NULL;
    while (database_next(cache->database, row)) {
        const char *name = row_text(row, "object");
        if (!object || !text_equal(object->name, name)) {
            ARENA_PUSH(&cache->arena, trace->objects, trace->object_count,
                       (PoseSeries){.name = text_copy(&cache->arena, name)});
            object = &trace->objects[trace->object_count - 1];
        }
        PoseSample sample = {.t_s = row_real(row, "t_s"),
                             .index = row_integer(row, "sample"),
                             .tracked = row_integer(row, "flags") == POSE_TRACKED};
        /* Rounded as in poses.csv, so that the file gives the same measures even at a threshold. */
        for (size_t i = 0; i < 3; i++)
            sample.position[i] = to_six_decimals(sqlite3_column_double(row, columns[i]));
        for (size_t i = 0; i < 4; i++)
            sample.orientation[i] = to_six_decimals(sqlite3_column_double(row, columns[3 + i]));
        ARENA_PUSH(&cache->arena, object->samples, object->count, sample);
    }
}

static void read_states(TraceCache *cache) {
    LoggedTrace *trace = &cache->trace;
    sqlite3_stmt *row = database_query(cache->database,
                                       "SELECT name, since_onset_ns / 1e9 AS t_s, value, label "
                                       "FROM states WHERE attempt_id = ? ORDER BY name, sample",
                                       VALUES(INTEGER(cache->attempt)));
    StateSeries *state = NULL;
    const char *label = "";
    while (database_next(cache->database, row)) {
        const char *name = row_text(row, "name");
        if (!state || !text_equal(state->name, name)) {
            ARENA_PUSH(&cache->arena, trace->states, trace->state_count,
                       (StateSeries){.name = text_copy(&cache->arena, name)});
            state = &trace->states[trace->state_count - 1];
        }
        if (!text_equal(label, row_text(row, "label")))
            label = text_copy(&cache->arena, row_text(row, "label"));
        ARENA_PUSH(&cache->arena, state->samples, state->count,
                   (StateSample){.t_s = row_real(row, "t_s"),
                                 .value = row_real(row, "value"),
                                 .label = label});
    }
}

static const LoggedTrace *trace_of(TraceCache *cache, int64_t attempt) {
    if (attempt != cache->attempt) {
        arena_clear(&cache->arena);
        cache->attempt = attempt;
        cache->trace = (LoggedTrace){0};
        read_poses(cache);
        read_states(cache);
    }
    return &cache->trace;
}

/* SQLite takes NAN and a NULL text for its NULL. */
static void sql_trial_measure(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    TraceCache *cache = sqlite3_user_data(context);
    const char *name = (const char *)sqlite3_value_text(arguments[1]);
    const TrialMeasure *measure = name ? measure_list_find(&cache->list, name) : NULL;
    assert(measure && !measure->of_stimulus);
    const LoggedTrace *trace = trace_of(cache, sqlite3_value_int64(arguments[0]));
    if (measure->number)
        sqlite3_result_double(context, to_six_decimals(measure->number(trace, measure->variant)));
    else
        sqlite3_result_text(
            context, measure->text(trace, &cache->arena), -1,
            SQLITE_TRANSIENT); /* NOLINT(performance-no-int-to-ptr): a constant of SQLite */
}

static void sql_log_error(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    if (sqlite3_value_type(arguments[0]) != SQLITE_NULL)
        sqlite3_result_double(context, log_error(sqlite3_value_double(arguments[0])));
}

static void clear_cache(void *cache) {
    arena_clear(&((TraceCache *)cache)->arena);
}

void measure_functions_register(Database *database, Techniques techniques) {
    TraceCache *cache = ARENA_NEW(&database->arena, TraceCache, 1);
    cache->database = database;
    cache->list = measure_list_make(techniques, &database->arena);
    int flags = SQLITE_UTF8 | SQLITE_DIRECTONLY;
    sqlite3_create_function_v2(database->sqlite, "trial_measure", 2, flags, cache,
                               sql_trial_measure, NULL, NULL, clear_cache);
    sqlite3_create_function(database->sqlite, "log_error", 1, flags, NULL, sql_log_error, NULL,
                            NULL);
}
