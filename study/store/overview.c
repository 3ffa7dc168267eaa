#include "study/store/overview.h"

#include "base/os/clock.h"

enum { MAX_ROWS_LISTED = 24 };

static void load_entrants(Database *database, Arena *arena, Overview *overview) {
    sqlite3_stmt *row = database_query(
        database,
        "WITH seen AS (SELECT participant_id AS id, max(anchor_utc_ns + "
        "coalesce(time_ns, anchor_ns) - anchor_ns) / 1e9 AS at "
        "FROM sessions s LEFT JOIN events ON session_id = s.id GROUP BY 1) "
        "SELECT name, status, (kind = 'pilot') + 2 * (kind = 'simulated'), slot, "
        "iif(p.status = 'complete', (SELECT trials FROM protocols ORDER BY id DESC), "
        "(SELECT max(trial) FROM trials t JOIN attempts a ON trial_id = t.id WHERE "
        "participant_id = p.id AND a.status IN ('done', 'skipped'))), "
        "iif(kind = 'simulated', '', strftime('%Y-%m-%d %H:%M', at, 'unixepoch', "
        "'localtime')), at, consent_utc_ns IS NOT NULL "
        "FROM participants p LEFT JOIN seen USING (id) ORDER BY id",
        NO_VALUES);
    while (database_next(database, row))
        ARENA_PUSH(
            arena, overview->entrants, overview->count,
            (Entrant){
                text_copy(arena, database_text(row, 0)), text_copy(arena, database_text(row, 1)),
                (ParticipantKind)sqlite3_column_int(row, 2), (size_t)sqlite3_column_int64(row, 3),
                (size_t)sqlite3_column_int64(row, 4), text_copy(arena, database_text(row, 5)),
                s_from_ns(clock_utc_ns()) - sqlite3_column_double(row, 6),
                sqlite3_column_int(row, 7)});
}

static void count_rows(Database *database, Arena *arena, Overview *overview) {
    overview->kind = overview->count > 0 ? KIND_SIMULATED : KIND_REAL;
    for (size_t i = 0; i < overview->count; i++)
        if (overview->entrants[i].kind != KIND_SIMULATED)
            overview->kind = KIND_REAL;
    overview->row_count = overview->period < MAX_ROWS_LISTED ? overview->period : MAX_ROWS_LISTED;
    overview->in_row = ARENA_NEW(arena, size_t, overview->row_count);
    size_t fullest = 0;
    sqlite3_stmt *row = database_query(
        database,
        "SELECT (slot - 1) % ?, count(*), total(status = 'complete') FROM participants WHERE kind "
        "= ? AND status IN ('incomplete', 'complete') GROUP BY 1",
        VALUES(INTEGER(overview->period), TEXT(participant_kind_name(overview->kind))));
    while (database_next(database, row)) {
        size_t index = (size_t)sqlite3_column_int64(row, 0);
        size_t count = (size_t)sqlite3_column_int64(row, 1);
        if (index < overview->row_count)
            overview->in_row[index] = count;
        fullest = count > fullest ? count : fullest;
        overview->active += count;
        overview->complete += (size_t)sqlite3_column_int64(row, 2);
    }
    overview->to_balance = fullest * overview->period - overview->active;
}

bool overview_load(Database *database, Arena *arena, Overview *out_overview, Error *error) {
    Overview *overview = out_overview;
    *overview = (Overview){.title = "", .period = 1};
    database_run_script(database,
                        "SAVEPOINT overview"); /* one moment, inside a transaction or not */
    sqlite3_stmt *row = database_query(
        database,
        "SELECT title, id, max(period, 1), trials FROM protocols ORDER BY id DESC LIMIT 1",
        NO_VALUES);
    while (database_next(database, row))
        *overview = (Overview){
            text_copy(arena, database_text(row, 0)), (size_t)sqlite3_column_int64(row, 1),
            (size_t)sqlite3_column_int64(row, 2), (size_t)sqlite3_column_int64(row, 3)};
    load_entrants(database, arena, overview);
    count_rows(database, arena, overview);
    overview->next_slot = participants_next_slot(database, KIND_REAL);
    sqlite3_exec(database->sqlite, "RELEASE overview", NULL, NULL, NULL);
    return database_check(database, error);
}

const char *overview_balance(const Overview *overview, Arena *arena) {
    Text text = text_start(arena);
    text_add(&text, "%zu %s%s in slots, %zu complete. ", overview->active,
             overview->kind == KIND_SIMULATED ? "simulated " : "",
             overview->active == 1 ? "participant" : "participants", overview->complete);
    if (overview->period == 1)
        text_add(&text, "Any number is balanced.");
    else if (overview->to_balance == 0)
        text_add(&text, "%s takes %zu.",
                 overview->active ? "Balanced; a round" : "A balanced round", overview->period);
    else
        text_add(&text, "%zu more would balance the design.", overview->to_balance);
    return text.chars;
}
