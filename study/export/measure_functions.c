#include "study/export/measure_functions.h"

#include "analysis/descriptive.h"
#include "base/decimal_digits.h"
#include "base/pose.h"
#include "study/measures/measure_list.h"
#include "study/store/csv_tables.h"

#include <assert.h>
#include <math.h>

typedef struct {
    const SampleCell *object, *sample, *t_s, *flags, *position[3], *orientation[4];
} PoseCells;

typedef struct {
    const SampleCell *name, *t_s, *value, *label;
} StateCells;

typedef struct {
    bool known;
    double number;
    const char *text;
} MeasureResult;

typedef struct {
    int64_t attempt;
    MeasureResult *results; /* for each measure of the list */
} AttemptResults;

/* A row's measures are asked for one after another, so the last trace is kept. */
struct TraceCache {
    MeasureList list;
    SampleReader *readers[SAMPLE_KINDS];
    PoseCells pose;
    StateCells state;
    int64_t attempt; /* 0 before the first */
    LoggedTrace trace;
    Arena arena; /* of the trace */

    bool keeps_results;
    AttemptResults *kept; /* in the order in which they were first asked for */
    size_t kept_count, latest;
    Arena kept_arena;
};

static inline double to_six_decimals(double number) {
    double scaled = number * 1e6;
    return (fabs(scaled) < 1e15 ? copysign((double)decimal_round(scaled), scaled) : round(scaled)) /
           1e6;
}

static double real_or_nan(const SampleCell *cell) {
    return cell->type == SQLITE_NULL ? NAN : cell->real;
}

/* The reader gives the same pointer for as long as a text stays the same. */
static void add_pose(void *context) {
    TraceCache *cache = context;
    LoggedTrace *trace = &cache->trace;
    const PoseCells *cells = &cache->pose;
    if (trace->object_count == 0 ||
        trace->objects[trace->object_count - 1].name != cells->object->text)
        ARENA_PUSH(&cache->arena, trace->objects, trace->object_count,
                   (PoseSeries){.name = cells->object->text});
    PoseSeries *object = &trace->objects[trace->object_count - 1];
    PoseSample sample = {.t_s = real_or_nan(cells->t_s),
                         .index = cells->sample->integer,
                         .tracked = cells->flags->integer == POSE_TRACKED};
    /* Rounded as in poses.csv, so that the file gives the same measures even at a threshold. */
    for (size_t i = 0; i < COUNT_OF(cells->position); i++)
        sample.position[i] = to_six_decimals(cells->position[i]->real);
    for (size_t i = 0; i < COUNT_OF(cells->orientation); i++)
        sample.orientation[i] = to_six_decimals(cells->orientation[i]->real);
    ARENA_PUSH(&cache->arena, object->samples, object->count, sample);
}

static void add_state(void *context) {
    TraceCache *cache = context;
    LoggedTrace *trace = &cache->trace;
    const StateCells *cells = &cache->state;
    if (trace->state_count == 0 || trace->states[trace->state_count - 1].name != cells->name->text)
        ARENA_PUSH(&cache->arena, trace->states, trace->state_count,
                   (StateSeries){.name = cells->name->text});
    StateSeries *state = &trace->states[trace->state_count - 1];
    ARENA_PUSH(&cache->arena, state->samples, state->count,
               (StateSample){.t_s = real_or_nan(cells->t_s),
                             .value = real_or_nan(cells->value),
                             .label = cells->label->text});
}

static void make_readers(TraceCache *cache, Database *database) {
    SampleReader *poses = sample_reader_make(database, &csv_poses_table, "v.object, v.sample");
    SampleReader *states = sample_reader_make(database, &csv_states_table, "v.name, v.sample");
    cache->readers[SAMPLES_OF_POSES] = poses;
    cache->readers[SAMPLES_OF_STATES] = states;
    cache->pose = (PoseCells){
        .object = sample_reader_cell(poses, "object"),
        .sample = sample_reader_cell(poses, "sample"),
        .t_s = sample_reader_cell(poses, "t_s"),
        .flags = sample_reader_cell(poses, "flags"),
        .position = {sample_reader_cell(poses, "x"), sample_reader_cell(poses, "y"),
                     sample_reader_cell(poses, "z")},
        .orientation = {sample_reader_cell(poses, "qx"), sample_reader_cell(poses, "qy"),
                        sample_reader_cell(poses, "qz"), sample_reader_cell(poses, "qw")}};
    cache->state = (StateCells){.name = sample_reader_cell(states, "name"),
                                .t_s = sample_reader_cell(states, "t_s"),
                                .value = sample_reader_cell(states, "value"),
                                .label = sample_reader_cell(states, "label")};
}

SampleReader *trace_cache_reader(const TraceCache *cache, SampleKind kind) {
    return cache->readers[kind];
}

void trace_cache_load(TraceCache *cache, int64_t attempt, size_t out_rows[SAMPLE_KINDS]) {
    arena_clear(&cache->arena);
    cache->attempt = attempt;
    cache->trace = (LoggedTrace){0};
    out_rows[SAMPLES_OF_POSES] = sample_reader_read(cache->readers[SAMPLES_OF_POSES], attempt,
                                                    add_pose, cache, &cache->arena);
    out_rows[SAMPLES_OF_STATES] = sample_reader_read(cache->readers[SAMPLES_OF_STATES], attempt,
                                                     add_state, cache, &cache->arena);
}

static const LoggedTrace *trace_of(TraceCache *cache, int64_t attempt) {
    size_t rows[SAMPLE_KINDS];
    if (attempt != cache->attempt)
        trace_cache_load(cache, attempt, rows);
    return &cache->trace;
}

void trace_cache_keep_results(TraceCache *cache) {
    cache->keeps_results = true;
}

/* Tables list attempts in one order, so it is enough to look at the latest, the next and the first.
 * Any other attempt is measured again. */
static MeasureResult *kept_results(TraceCache *cache, int64_t attempt) {
    const size_t places[] = {cache->latest, cache->latest + 1, 0};
    cache->latest = cache->kept_count;
    for (size_t i = 0; i < COUNT_OF(places); i++)
        if (places[i] < cache->kept_count && cache->kept[places[i]].attempt == attempt)
            cache->latest = places[i];
    if (cache->latest == cache->kept_count)
        ARENA_PUSH(&cache->kept_arena, cache->kept, cache->kept_count,
                   (AttemptResults){.attempt = attempt,
                                    .results = ARENA_NEW(&cache->kept_arena, MeasureResult,
                                                         cache->list.measure_count)});
    return cache->kept[cache->latest].results;
}

static MeasureResult result_of(TraceCache *cache, int64_t attempt, const TrialMeasure *measure) {
    MeasureResult *kept =
        cache->keeps_results ? &kept_results(cache, attempt)[measure - cache->list.measures] : NULL;
    if (kept && kept->known)
        return *kept;
    const LoggedTrace *trace = trace_of(cache, attempt);
    MeasureResult result = {.known = true};
    if (measure->number)
        result.number = to_six_decimals(measure->number(trace, measure->variant));
    else
        result.text = measure->text(trace, &cache->arena);
    if (kept) {
        result.text = result.text ? text_copy(&cache->kept_arena, result.text) : NULL;
        *kept = result;
    }
    return result;
}

/* SQLite takes NAN and a NULL text for its NULL. */
static void sql_trial_measure(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    TraceCache *cache = sqlite3_user_data(context);
    const char *name = (const char *)sqlite3_value_text(arguments[1]);
    const TrialMeasure *measure = name ? measure_list_find(&cache->list, name) : NULL;
    assert(measure && !measure->of_stimulus);
    MeasureResult result = result_of(cache, sqlite3_value_int64(arguments[0]), measure);
    if (measure->number)
        sqlite3_result_double(context, result.number);
    else
        sqlite3_result_text(
            context, result.text, -1,
            SQLITE_TRANSIENT); /* NOLINT(performance-no-int-to-ptr): a constant of SQLite */
}

static void sql_log_error(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    if (sqlite3_value_type(arguments[0]) != SQLITE_NULL)
        sqlite3_result_double(context, log_error(sqlite3_value_double(arguments[0])));
}

static void clear_cache(void *cache) {
    arena_clear(&((TraceCache *)cache)->arena);
    arena_clear(&((TraceCache *)cache)->kept_arena);
}

TraceCache *measure_functions_register(Database *database, Techniques techniques) {
    TraceCache *cache = ARENA_NEW(&database->arena, TraceCache, 1);
    make_readers(cache, database);
    cache->list = measure_list_make(techniques, &database->arena);
    int flags = SQLITE_UTF8 | SQLITE_DIRECTONLY;
    sqlite3_create_function_v2(database->sqlite, "trial_measure", 2, flags, cache,
                               sql_trial_measure, NULL, NULL, clear_cache);
    sqlite3_create_function(database->sqlite, "log_error", 1, flags, NULL, sql_log_error, NULL,
                            NULL);
    return cache;
}
