#include "study/store/study_overview.h"

#include "base/os/clock.h"

/* The balance counts every row of the design, but only so many are listed one by one. */
enum { MAX_ROWS_LISTED = 24 };

static ParticipantKind kind_named(const char *name) {
    for (ParticipantKind kind = KIND_REAL; kind < KIND_COUNT; kind++)
        if (text_equal(participant_kind_name(kind), name))
            return kind;
    return KIND_REAL;
}

static void load_participants(Database *database, Arena *arena, StudyOverview *overview) {
    sqlite3_stmt *row = database_query(
        database,
        "WITH seen AS (SELECT participant_id AS id, max(anchor_utc_ns + "
        "coalesce(time_ns, anchor_ns) - anchor_ns) / 1e9 AS seen_utc_s, max(protocol_id) AS "
        "version "
        "FROM sessions s LEFT JOIN events ON session_id = s.id GROUP BY participant_id) "
        "SELECT name, status, kind, slot, v.id AS version, v.trials, iif(p.status = 'complete', "
        "v.trials, "
        "(SELECT max(trial) FROM trials t JOIN attempts a ON trial_id = t.id WHERE "
        "participant_id = p.id AND a.status IN ('done', 'skipped'))) AS trials_done, "
        "iif(kind = 'simulated', '', strftime('%Y-%m-%d %H:%M', seen_utc_s, 'unixepoch', "
        "'localtime')) AS last_seen, coalesce(seen_utc_s, 0) AS seen_utc_s, consent_utc_ns "
        "FROM participants p LEFT JOIN seen USING (id) "
        "LEFT JOIN protocols v ON v.id = coalesce(version, (SELECT max(id) FROM protocols)) "
        "ORDER BY p.id",
        NO_VALUES);
    while (database_next(database, row))
        ARENA_PUSH(
            arena, overview->participants, overview->count,
            (ParticipantProgress){.name = text_copy(arena, row_text(row, "name")),
                                  .status = text_copy(arena, row_text(row, "status")),
                                  .kind = kind_named(row_text(row, "kind")),
                                  .slot = row_size(row, "slot"),
                                  .version = row_size(row, "version"),
                                  .trials = row_size(row, "trials"),
                                  .trials_done = row_size(row, "trials_done"),
                                  .last_seen = text_copy(arena, row_text(row, "last_seen")),
                                  .idle_s = s_from_ns(clock_utc_ns()) - row_real(row, "seen_utc_s"),
                                  .consented = !row_is_null(row, "consent_utc_ns")});
}

static void count_design_rows(Database *database, Arena *arena, StudyOverview *overview) {
    overview->kind = overview->count > 0 ? KIND_SIMULATED : KIND_REAL;
    for (size_t i = 0; i < overview->count; i++)
        if (overview->participants[i].kind != KIND_SIMULATED)
            overview->kind = KIND_REAL;
    overview->row_count = overview->period < MAX_ROWS_LISTED ? overview->period : MAX_ROWS_LISTED;
    overview->in_row = ARENA_NEW(arena, size_t, overview->row_count);
    size_t fullest = 0;
    sqlite3_stmt *row = database_query(
        database,
        "SELECT (slot - 1) % ? AS design_row, count(*) AS active, sum(status = 'complete') AS "
        "complete FROM participants WHERE kind "
        "= ? AND status IN ('incomplete', 'complete') GROUP BY design_row",
        VALUES(INTEGER(overview->period), TEXT(participant_kind_name(overview->kind))));
    while (database_next(database, row)) {
        size_t index = row_size(row, "design_row");
        size_t count = row_size(row, "active");
        if (index < overview->row_count)
            overview->in_row[index] = count;
        fullest = count > fullest ? count : fullest;
        overview->active += count;
        overview->complete += row_size(row, "complete");
    }
    overview->to_balance = fullest * overview->period - overview->active;
}

bool overview_load(Database *database, Arena *arena, StudyOverview *out_overview, Error *error) {
    StudyOverview *overview = out_overview;
    *overview = (StudyOverview){.title = "", .period = 1};
    /* A savepoint makes the queries see one moment, whether or not a transaction is open. */
    database_run_script(database, "SAVEPOINT overview");
    sqlite3_stmt *row = database_query(database,
                                       "SELECT title, id, max(period, 1) AS period FROM "
                                       "protocols ORDER BY id DESC LIMIT 1",
                                       NO_VALUES);
    while (database_next(database, row))
        *overview = (StudyOverview){.title = text_copy(arena, row_text(row, "title")),
                                    .versions = row_size(row, "id"),
                                    .period = row_size(row, "period")};
    load_participants(database, arena, overview);
    count_design_rows(database, arena, overview);
    overview->next_slot = participants_next_slot(database, KIND_REAL);
    sqlite3_exec(database->sqlite, "RELEASE overview", NULL, NULL, NULL);
    return database_check(database, error);
}

const char *overview_balance(const StudyOverview *overview, Arena *arena) {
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
