#include "study/store/study.h"

#include "analysis/moran.h"
#include "study/store/sheets.h"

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
        text_add(&text, "%s %.4g %.4f %s\n", area->id, area->area_km2, dataset->values[i],
                 neighbours_json(area, arena));
    }
    return sha256_of(text.chars, arena);
}

static bool report_changed_text(const Database *database, const Protocol *protocol,
                                const char *stored, Error *error) {
    Place place = {protocol->file, 1, 0};
    const char *line = stored;
    for (size_t i = 0; stored[i] && stored[i] == protocol->text[i]; i++) {
        if (stored[i] == '\n') {
            place.line++;
            line = stored + i + 1;
        }
    }
    error_at(error, place, "%s was started with another protocol, in which this line is `%.*s`",
             database->path, (int)strcspn(line, "\n"), line);
    return error_hint(error, "record to a new file, or go back to that protocol, which `vistrial "
                             "export` writes out as protocol-as-run.yaml");
}

bool study_matches(Database *database, const Protocol *protocol, Error *error) {
    bool ok = true;
    sqlite3_stmt *row =
        database_query(database, "SELECT text FROM protocols ORDER BY id DESC LIMIT 1", NO_VALUES);
    while (database_next(database, row))
        if (!text_equal(database_text(row, 0), protocol->text))
            ok = report_changed_text(database, protocol, database_text(row, 0), error);

    Names names = protocol->factors[protocol->dataset_factor].levels;
    Arena scratch = {0};
    for (size_t i = 0; i < names.count && ok; i++) {
        if (database_run(database, "SELECT count(*) FROM datasets WHERE name = ? AND sha256 != ?",
                         VALUES(TEXT(names.items[i]),
                                TEXT(dataset_sha256(&protocol->datasets[i], &scratch))))) {
            error_in(error, protocol->file,
                     "the areas or values of the dataset `%s` have changed since %s was started",
                     names.items[i], database->path);
            ok = error_hint(error, "put the original files back, or record to a new file");
        }
    }
    arena_clear(&scratch);
    return database_check(database, error) && ok;
}

static void store_dataset(Database *database, int64_t protocol_id, const char *name,
                          const Dataset *dataset) {
    Arena scratch = {0};
    int64_t id =
        database_run(database,
                     "INSERT INTO datasets (protocol_id, name, generated, credit, moran_i, sha256) "
                     "VALUES (?, ?, ?, ?, ?, ?) RETURNING id",
                     VALUES(INTEGER(protocol_id), TEXT(name), INTEGER(dataset->generated),
                            TEXT(dataset->credit), REAL(moran_i(&dataset->areas, dataset->values)),
                            TEXT(dataset_sha256(dataset, &scratch))));
    for (size_t i = 0; i < dataset->areas.count; i++) {
        const Area *area = &dataset->areas.items[i];
        database_run(database, "INSERT INTO areas VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                     VALUES(INTEGER(id), INTEGER(i), TEXT(area->id), TEXT(area->name),
                            REAL(dataset->values[i]), REAL(area->area_km2), REAL(area->lon_lat.x),
                            REAL(area->lon_lat.y), REAL(area->inside.x), REAL(area->inside.y),
                            TEXT(neighbours_json(area, &scratch)),
                            TEXT(outline_json(area, &scratch))));
        arena_clear(&scratch);
    }
}

int64_t study_store(Database *database, const Protocol *protocol) {
    int64_t id = database_run(database, "SELECT max(id) FROM protocols", NO_VALUES);
    if (id != 0)
        return id;
    Arena scratch = {0};
    id = database_run(
        database,
        "INSERT INTO protocols (file, title, text, sha256) VALUES (?, ?, ?, ?) RETURNING id",
        VALUES(TEXT(protocol->file), TEXT(protocol->title), TEXT(protocol->text),
               TEXT(sha256_of(protocol->text, &scratch))));
    for (size_t i = 0; i < protocol->factor_count; i++)
        database_run(database, "INSERT INTO factors VALUES (?, ?)",
                     VALUES(INTEGER(i), TEXT(protocol->factors[i].name)));
    Names datasets = protocol->factors[protocol->dataset_factor].levels;
    for (size_t i = 0; i < datasets.count; i++)
        store_dataset(database, id, datasets.items[i], &protocol->datasets[i]);
    Names factors = protocol_factor_names(protocol, &scratch);
    for (const Sheet *const *sheet = sheets_all(); *sheet; sheet++)
        database_run_script(database,
                            text_format(&scratch, "CREATE VIEW %s_csv AS %s", (*sheet)->name,
                                        sheet_query(*sheet, factors, &scratch)));
    arena_clear(&scratch);
    return id;
}
