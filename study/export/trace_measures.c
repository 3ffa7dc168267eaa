#include "study/export/trace_measures.h"

#include "analysis/descriptive.h"
#include "analysis/traces/movement.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum { PART_HEAD, PART_HANDS, PART_VIS, PART_COUNT } Mover;

/* For the interval that ends at a sample, the most that any of a part's objects did. */
typedef struct {
    int64_t sample;
    double length_s;
    Interval parts[PART_COUNT];
} Beat;

typedef struct {
    Database *database;
    int64_t attempt; /* that the rest is about */
    Arena arena;
    Beat *beats;
    size_t beat_count;
    TiltTally tilt;
    LabelTally views;
} Measures;

static int compare_beats(const void *a, const void *b) {
    int64_t difference = ((const Beat *)a)->sample - ((const Beat *)b)->sample;
    return (difference > 0) - (difference < 0);
}

static void read_poses(Measures *measures) {
    static const char *const sql[] = {
        "SELECT sample, since_onset_ns / 1e9, x, y, z, qx, qy, qz, qw, flags = 15, object FROM "
        "poses WHERE attempt_id = ? AND object = 'head' ORDER BY sample",
        "SELECT sample, since_onset_ns / 1e9, x, y, z, qx, qy, qz, qw, flags = 15, object FROM "
        "poses WHERE attempt_id = ? AND object != 'head' ORDER BY object, sample"};
    for (size_t query = 0; query < COUNT_OF(sql); query++) {
        MovementTally tally = {0};
        const char *object = "";
        sqlite3_stmt *row =
            database_query(measures->database, sql[query], VALUES(INTEGER(measures->attempt)));
        while (database_next(measures->database, row)) {
            if (!text_equal(object, database_text(row, 10))) {
                object = text_copy(&measures->arena, database_text(row, 10));
                tally = (MovementTally){0};
            }
            PoseSample sample = {sqlite3_column_double(row, 1),
                                 .tracked = sqlite3_column_int(row, 9)};
            /* Rounded as in poses.csv, so that it gives the same shares even at a threshold. */
            for (int i = 0; i < 7; i++)
                *(i < 3 ? &sample.position[i] : &sample.orientation[i - 3]) =
                    round(sqlite3_column_double(row, 2 + i) * 1e6) / 1e6;
            Beat own = {sqlite3_column_int64(row, 0), sample.t_s - tally.last.t_s};
            if (query == 0)
                ARENA_PUSH(&measures->arena, measures->beats, measures->beat_count, own);
            Beat *beat = measures->beats ? bsearch(&own, measures->beats, measures->beat_count,
                                                   sizeof own, compare_beats)
                                         : NULL;
            Mover part = query == 0                                                  ? PART_HEAD
                         : text_equal(object, "left") || text_equal(object, "right") ? PART_HANDS
                                                                                     : PART_VIS;
            Interval interval = movement_add(&tally, sample, USUAL_THRESHOLDS);
            if (beat && interval > beat->parts[part])
                beat->parts[part] = interval;
        }
    }
}

static void load(Measures *measures, int64_t attempt) {
    arena_clear(&measures->arena);
    *measures = (Measures){measures->database, attempt};
    read_poses(measures);
    sqlite3_stmt *row = database_query(
        measures->database,
        "SELECT name = 'facing', since_onset_ns / 1e9, value, label FROM states WHERE attempt_id = "
        "? AND name IN ('facing', 'tilt_deg') ORDER BY name, sample",
        VALUES(INTEGER(attempt)));
    while (database_next(measures->database, row)) {
        if (sqlite3_column_int(row, 0))
            labels_add(&measures->views, sqlite3_column_double(row, 1), database_text(row, 3),
                       &measures->arena);
        else
            tilt_add(&measures->tilt, sqlite3_column_double(row, 1), sqlite3_column_double(row, 2));
    }
}

static double seconds_at_least(const Measures *measures, Mover part, Interval least) {
    double seconds = 0;
    for (size_t i = 0; i < measures->beat_count; i++)
        seconds += measures->beats[i].parts[part] >= least ? measures->beats[i].length_s : 0;
    return seconds;
}

static double number_named(const Measures *measures, const char *name) {
    static const char *parts[PART_COUNT] = {"head", "hands", "vis"};
    size_t part = names_find(NAMES_OF(parts), name);
    const TiltTally *tilt = &measures->tilt;
    if (part != NOT_FOUND)
        return seconds_at_least(measures, (Mover)part, INTERVAL_MOVING) /
               seconds_at_least(measures, (Mover)part, INTERVAL_STILL);
    if (text_equal(name, "tracked"))
        return seconds_at_least(measures, PART_HEAD, INTERVAL_STILL) /
               seconds_at_least(measures, PART_HEAD, INTERVAL_UNTRACKED);
    if (text_equal(name, "gap")) {
        double longest_s = NAN;
        for (size_t i = 1; i < measures->beat_count; i++)
            longest_s = fmax(longest_s, measures->beats[i].length_s);
        return longest_s;
    }
    if (text_equal(name, "tilt") || text_equal(name, "above_45"))
        return (text_equal(name, "tilt") ? tilt->degree_seconds : tilt->above_45_s) / tilt->total_s;
    if (!strncmp(name, "tilt_", 5))
        return name[5] >= '0' && name[5] < '0' + TILT_BINS ? tilt->bins_s[name[5] - '0'] : NAN;
    if (text_equal(name, "changes"))
        return measures->views.labels.count > 0 ? (double)measures->views.changes : NAN;
    return labels_seconds(&measures->views, name);
}

static void trace(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    Measures *measures = sqlite3_user_data(context);
    const char *name = (const char *)sqlite3_value_text(arguments[1]);
    if (sqlite3_value_int64(arguments[0]) != measures->attempt)
        load(measures, sqlite3_value_int64(arguments[0]));
    if (name && text_equal(name, "sequence"))
        sqlite3_result_text(
            context, measures->views.sequence.chars, -1,
            SQLITE_TRANSIENT); /* NOLINT(performance-no-int-to-ptr): SQLite's own constant */
    else if (name)
        sqlite3_result_double(context, round(number_named(measures, name) * 1e6) / 1e6);
}

static void score(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    if (sqlite3_value_type(arguments[0]) != SQLITE_NULL)
        sqlite3_result_double(context, log_error(sqlite3_value_double(arguments[0])));
}

static void forget(void *measures) {
    arena_clear(&((Measures *)measures)->arena);
}

void measures_offer(Database *database) {
    Measures *measures = ARENA_NEW(&database->arena, Measures, 1);
    measures->database = database;
    sqlite3_create_function_v2(database->sqlite, "trace", 2, SQLITE_UTF8 | SQLITE_DIRECTONLY,
                               measures, trace, NULL, NULL, forget);
    sqlite3_create_function(database->sqlite, "log_error", 1, SQLITE_UTF8 | SQLITE_DIRECTONLY, NULL,
                            score, NULL, NULL);
}
