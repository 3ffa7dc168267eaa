#include "study/store/withdrawal.h"

#include "base/text.h"

#define OF_SESSIONS "session_id IN (SELECT id FROM sessions WHERE participant_id = ?1)"
#define OF_TRIALS "trial_id IN (SELECT id FROM trials WHERE participant_id = ?1)"
#define OF_STIMULI "stimulus_id IN (SELECT id FROM stimuli WHERE " OF_TRIALS ")"
#define OF_ATTEMPTS "attempt_id IN (SELECT id FROM attempts WHERE " OF_TRIALS ")"

static const Recording recordings[] = {
    {"sessions", "participant_id = ?1", "session_id"},
    {"trials", "participant_id = ?1", "trial_id"},
    {"trial_levels", OF_TRIALS, NULL},
    {"stimuli", OF_TRIALS, "stimulus_id"},
    {"stimulus_values", OF_STIMULI, NULL},
    {"stimulus_parts", OF_STIMULI, NULL},
    {"stimulus_measures", OF_STIMULI, NULL},
    {"attempts", OF_TRIALS, "attempt_id"},
    {"poses", OF_ATTEMPTS, NULL},
    {"states", OF_ATTEMPTS, NULL},
    {"answers", OF_SESSIONS, NULL},
    {"events", OF_SESSIONS, NULL},
    {0},
};

const Recording *recordings_all(void) {
    return recordings;
}

static int64_t find(Database *database, const char *name, size_t *out_slot, Error *error) {
    Arena scratch = {0};
    Names names = {0};
    int64_t found = 0;
    sqlite3_stmt *row = database_query(
        database, "SELECT name, name = ?, id, slot FROM participants WHERE status != 'withdrawn'",
        VALUES(TEXT(name)));
    while (database_next(database, row)) {
        names_add(&names, &scratch, text_copy(&scratch, database_text(row, 0)));
        if (sqlite3_column_int(row, 1)) {
            found = sqlite3_column_int64(row, 2);
            *out_slot = (size_t)sqlite3_column_int64(row, 3);
        }
    }
    if (database_check(database, error) && !found) {
        error_in(error, database->path, "there is no participant `%s`", name);
        error_suggest(error, name, names);
    }
    arena_clear(&scratch);
    return found;
}

bool participant_exclude(Database *database, const char *name, const char *reason, size_t *out_slot,
                         Error *error) {
    int64_t row = find(database, name, out_slot, error);
    database_run(
        database,
        "UPDATE participants SET status = 'excluded', reason = coalesce(?, reason) WHERE id = ?",
        VALUES(TEXT(reason), INTEGER(row)));
    return row && database_check(database, error);
}

void withdrawal_delete_recordings(Database *database, int64_t participant_row) {
    for (size_t i = COUNT_OF(recordings) - 1; i-- > 0;)
        database_run(database,
                     text_format(&database->arena, "DELETE FROM %s WHERE %s", recordings[i].table,
                                 recordings[i].rows),
                     VALUES(INTEGER(participant_row)));
}

void withdrawal_mark_withdrawn(Database *database, int64_t participant_row) {
    withdrawal_delete_recordings(database, participant_row);
    database_run(
        database,
        "UPDATE participants SET name = 'withdrawn-' || substr(key, 1, 8), status = 'withdrawn', "
        "next_step = 0, redo_step = NULL, consent_utc_ns = NULL, reason = NULL WHERE id = ?",
        VALUES(INTEGER(participant_row)));
}

/* Deleting zeroes the rows, but a page that was once split can keep old copies; rebuilding drops
 * them. */
bool withdrawal_scrub(Database *database, Error *error) {
    database_run_script(database, "VACUUM");
    bool busy = database_run(database, "PRAGMA wal_checkpoint(TRUNCATE)", NO_VALUES);
    if (!busy && database_check(database, error))
        return true;
    error_in(error, database->path,
             "the participant's rows are deleted, but old copies may remain in the file or its "
             "journal: %s",
             busy ? "another program is reading it" : database->failure.cause);
    return error_hint(error, "deal with that, then run `sqlite3 FILE VACUUM`");
}

bool participant_withdraw(Database *database, const char *name, size_t *out_slot, Error *error) {
    int64_t row = find(database, name, out_slot, error);
    if (!row)
        return false;
    database_begin(database);
    withdrawal_mark_withdrawn(database, row);
    return database_commit(database, error) && withdrawal_scrub(database, error);
}
