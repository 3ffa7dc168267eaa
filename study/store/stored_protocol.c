#include "study/store/stored_protocol.h"

#include "analysis/spatial/moran.h"
#include "base/diff.h"
#include "base/os/clock.h"
#include "study/design/schedule.h"
#include "study/store/csv_views.h"
#include "study/store/stored_tables.h"
#include "technique/area_table.h"

#include <math.h>
#include <sha2.h>
#include <string.h>

static const char *sha256_of(const char *text, Arena *arena) {
    return SHA256Data((const uint8_t *)text, strlen(text),
                      ARENA_NEW(arena, char, SHA256_DIGEST_STRING_LENGTH));
}

static const char *neighbours_json(const Area *area, Arena *arena) {
    Text json = text_start(arena);
    text_add(&json, "[");
    for (size_t i = 0; i < area->neighbour_count; i++)
        text_add(&json, "%s%zu", i ? "," : "", area->neighbours[i]);
    text_add(&json, "]");
    return json.chars;
}

static const char *outline_json(const Area *area, Arena *arena) {
    Text json = text_start(arena);
    for (size_t r = 0; r < area->ring_count; r++) {
        const Ring *ring = &area->rings[r];
        text_add(&json, "%s", r == 0 ? "[[[" : ring->hole ? "],[" : "]],[[");
        for (size_t i = 0; i < ring->count; i++)
            text_add(&json, "%s[%.7f,%.7f]", i ? "," : "", ring->points[i].x, ring->points[i].y);
    }
    text_add(&json, "%s", area->ring_count ? "]]]" : "[]");
    return json.chars;
}

/* Rounded, so that another machine's last digits do not count as a change. */
static const char *dataset_sha256(const Dataset *dataset, Arena *arena) {
    Text text = text_start(arena);
    for (size_t i = 0; i < dataset->areas.count; i++) {
        const Area *area = &dataset->areas.items[i];
        text_add(&text, "%s %.4g %.4f %s\n", area->id, area->area_km2,
                 dataset_areas(dataset).values[i], neighbours_json(area, arena));
    }
    SHA2_CTX hash;
    SHA256Init(&hash);
    SHA256Update(&hash, (const uint8_t *)text.chars, text.length);
    DataTables tables = tables_without_areas(&dataset->tables, dataset, arena);
    stored_tables_hash(&tables, &hash);
    for (const Asset *asset = dataset->assets.items;
         asset < dataset->assets.items + dataset->assets.count; asset++)
        SHA256Update(&hash, (const uint8_t *)asset->bytes.bytes, asset->bytes.size);
    return SHA256End(&hash, ARENA_NEW(arena, char, SHA256_DIGEST_STRING_LENGTH));
}

static bool dataset_is_stored(Database *database, const char *name, const Dataset *dataset) {
    Arena scratch = {0};
    bool same = database_run(
        database, "SELECT sha256 = ?2 FROM datasets WHERE name = ?1 ORDER BY id DESC LIMIT 1",
        VALUES(TEXT(name), TEXT(dataset_sha256(dataset, &scratch))));
    arena_clear(&scratch);
    return same;
}

static bool matches(Database *database, const Protocol *protocol, Arena *scratch, Error *error) {
    const char *stored = NULL;
    const char *tables = NULL;
    sqlite3_stmt *row = database_query(
        database, "SELECT text, trial_tables FROM protocols ORDER BY id DESC LIMIT 1", NO_VALUES);
    while (database_next(database, row)) {
        stored = text_copy(scratch, database_text(row, 0));
        tables = text_copy(scratch, database_text(row, 1));
    }
    if (stored && !text_equal(stored, protocol->text)) {
        Place place = {protocol->file, 0, 0};
        const char *diff = diff_lines(stored, protocol->text, scratch, &place.line);
        return error_at(error, place, "this is not the protocol that %s has:%s", database->path,
                        diff);
    }
    if (tables && !text_equal(tables, protocol->tables))
        return error_in(error, protocol->file,
                        "its trial tables or pictures are not those that %s has:%s", database->path,
                        diff_lines(tables, protocol->tables, scratch, &(size_t){0}));
    Names names = protocol->factors[protocol->dataset_factor].levels;
    for (size_t i = 0; stored && i < names.count; i++)
        if (!dataset_is_stored(database, names.items[i], &protocol->datasets[i]))
            return error_in(error, protocol->file,
                            "the contents of the dataset `%s` are not those that %s has",
                            names.items[i], database->path);
    return true;
}

static void store_dataset(Database *database, int64_t protocol_id, const char *name,
                          const Dataset *dataset) {
    Arena scratch = {0};
    Raster raster = assets_find(&dataset->assets, "heights").raster;
    int64_t id = database_run(
        database,
        "INSERT INTO datasets (protocol_id, name, generated, credit, moran_i, width, height, "
        "sha256, kind, raster_width, raster) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
        VALUES(INTEGER(protocol_id), TEXT(name), INTEGER(dataset->generated), TEXT(dataset->credit),
               REAL(dataset->areas.count ? moran_i(&dataset->areas, dataset_areas(dataset).values)
                                         : NAN),
               REAL(dataset->areas.size.x), REAL(dataset->areas.size.y),
               TEXT(dataset_sha256(dataset, &scratch)), TEXT(dataset->kind), INTEGER(raster.width),
               BLOB(raster.cells, raster_bytes(raster))));
    DataTables tables = tables_without_areas(&dataset->tables, dataset, &scratch);
    stored_tables_write(database, OF_DATASET, id, &tables);
    arena_clear(&scratch);
    for (size_t i = 0; i < dataset->areas.count; i++) {
        const Area *area = &dataset->areas.items[i];
        database_run(database, "INSERT INTO areas VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                     VALUES(INTEGER(id), INTEGER(i), TEXT(area->id), TEXT(area->name),
                            REAL(dataset_areas(dataset).values[i]), REAL(area->area_km2),
                            REAL(area->lon_lat.x), REAL(area->lon_lat.y), REAL(area->inside.x),
                            REAL(area->inside.y), TEXT(neighbours_json(area, &scratch)),
                            TEXT(outline_json(area, &scratch))));
        arena_clear(&scratch);
    }
}

const char *stored_protocol_title(Database *database) {
    const char *title = "Untitled study";
    sqlite3_stmt *row =
        database_query(database, "SELECT title FROM protocols ORDER BY id DESC LIMIT 1", NO_VALUES);
    while (database_next(database, row))
        title = text_copy(&database->arena, database_text(row, 0));
    return title;
}

static void store_question(Database *database, const Protocol *protocol, const Step *step) {
    const Question *question = step->question;
    const char *json = names_to_json(question->options, &database->arena);
    database_run(database, "INSERT OR REPLACE INTO questions VALUES (?, ?, ?, ?, ?)",
                 VALUES(TEXT(question->name), TEXT(question_kind_name(question->kind)),
                        TEXT(question->text),
                        INTEGER(step->ranked ? protocol->factors[question->factor].design_count
                                             : question->options.count),
                        TEXT(json)));
}

/* What an amendment drops stays, since earlier rows refer to it. */
static void store_design(Database *database, const Schedule *schedule) {
    const Protocol *protocol = schedule->protocol;
    for (const Factor *factor = protocol->factors;
         factor < protocol->factors + protocol->factor_count; factor++) {
        database_run(
            database,
            "INSERT INTO factors (name, ordering) VALUES (?, ?) ON CONFLICT (name) DO "
            "UPDATE SET ordering = excluded.ordering",
            VALUES(TEXT(factor->name),
                   TEXT(factor->tabled && !factor->crossed ? "table" : order_name(factor->order))));
        for (size_t i = 0; i < factor->levels.count; i++)
            database_run(database, "INSERT OR REPLACE INTO levels VALUES (?, ?, ?, ?)",
                         VALUES(TEXT(factor->name), TEXT(factor->levels.items[i]),
                                TEXT(factor->labels.items[i]), INTEGER(i)));
    }
    for (const Step *step = schedule->steps; step < schedule->steps + schedule->count; step++)
        if (step->question)
            store_question(database, protocol, step);
}

static int64_t store_version(Database *database, const Protocol *protocol, const char *reason) {
    Arena scratch = {0};
    Schedule schedule = schedule_make(protocol, 1, &scratch);
    int64_t id = database_run(
        database,
        "INSERT INTO protocols VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
        VALUES(TEXT(protocol->file), TEXT(protocol->title), TEXT(protocol->text),
               TEXT(sha256_of(protocol->text, &scratch)), TEXT(reason), INTEGER(clock_utc_ns()),
               INTEGER(schedule_period(protocol)), INTEGER(schedule.count),
               INTEGER(schedule.trial_count),
               REAL(isinf(protocol->pose_rate_hz) ? NAN : protocol->pose_rate_hz),
               INTEGER(protocol->seed), TEXT(protocol->tables)));
    for (size_t i = 0; i < protocol->analysis_count; i++)
        database_run(database, "INSERT INTO plans VALUES (?, ?, ?, ?, ?, ?)",
                     VALUES(INTEGER(id), INTEGER(i), TEXT(protocol->analyses[i].test),
                            TEXT(protocol->analyses[i].formula), TEXT(protocol->analyses[i].per),
                            TEXT(names_to_json(protocol->analyses[i].only, &scratch))));
    store_design(database, &schedule);
    Names datasets = protocol->factors[protocol->dataset_factor].levels;
    for (size_t i = 0; i < datasets.count; i++)
        if (!dataset_is_stored(database, datasets.items[i], &protocol->datasets[i]))
            store_dataset(database, id, datasets.items[i], &protocol->datasets[i]);
    csv_views_create(database, protocol->catalogue.techniques);
    arena_clear(&scratch);
    return id;
}

int64_t stored_protocol_write(Database *database, const Protocol *protocol) {
    int64_t id = database_run(database, "SELECT max(id) FROM protocols", NO_VALUES);
    return id != 0 ? id : store_version(database, protocol, NULL);
}

bool stored_protocol_accept(Database *database, const Protocol *protocol, const char *amendment,
                            Error *error) {
    Arena scratch = {0};
    bool same = matches(database, protocol, &scratch, error);
    arena_clear(&scratch);
    if (same || database->failed)
        return database_check(database, error);
    if (!amendment)
        return error_hint(error,
                          "go back to the protocol that `vistrial export` writes out, or record to "
                          "a new file; or, if the change is meant, add `--amend REASON`");
    database_begin(database);
    store_version(database, protocol, amendment);
    return database_commit(database, error);
}
