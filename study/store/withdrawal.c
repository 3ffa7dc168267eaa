#include "study/store/withdrawal.h"

#include "study/store/dependent_tables.h"
#include "study/store/participants.h"
#include "study/store/upgrade_copy.h"

bool participant_exclude(Database *database, const char *name, const char *reason, size_t *out_slot,
                         Error *error) {
    int64_t id = participant_find(database, name, out_slot, error);
    if (id == 0)
        return false;
    database_run(
        database,
        "UPDATE participants SET status = 'excluded', reason = coalesce(?, reason) WHERE id = ?",
        VALUES(TEXT(reason), INTEGER(id)));
    return database_check(database, error);
}

/* This also runs on copies in older formats, so it may name only columns that format 1 has. */
void withdrawal_erase(Database *database, int64_t participant_id) {
    dependent_tables_delete_rows(database, dependent_tables_of_participant(database),
                                 participant_id);
    database_run(
        database,
        "UPDATE participants SET name = 'withdrawn-' || substr(key, 1, 8), status = 'withdrawn', "
        "next_step = 0, redo_step = NULL, consent_utc_ns = NULL, reason = NULL WHERE id = ?",
        VALUES(INTEGER(participant_id)));
}

/* Deleting overwrites the rows, but a page that was once split can still hold old copies of them.
 * Rebuilding the file drops those. */
static bool rebuild_file(Database *database, Error *error) {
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

static bool erase_from_copy(const char *path, Names withdrawn_keys, Error *error) {
    Database *copy = database_open(path, DATABASE_EDIT_COPY, error);
    if (!copy)
        return false;
    bool has_any = false;
    database_begin(copy);
    for (size_t i = 0; i < withdrawn_keys.count; i++) {
        int64_t id = database_run(copy, "SELECT id FROM participants WHERE key = ?",
                                  VALUES(TEXT(withdrawn_keys.items[i])));
        if (id != 0)
            withdrawal_erase(copy, id);
        has_any = has_any || id != 0;
    }
    bool ok = has_any ? withdrawal_commit(copy, error) : database_commit(copy, error);
    database_close(copy);
    return ok;
}

static bool erase_from_copies(Database *database, Error *error) {
    Arena scratch = {0};
    Names keys = database_run_names(
        database, "SELECT key FROM participants WHERE status = 'withdrawn'", NO_VALUES, &scratch);
    UpgradeCopies copies = upgrade_copies_find(database, &scratch);
    Text failures = text_start(&scratch);
    for (size_t i = 0; i < copies.count && !database->failed; i++) {
        Error why;
        if (copies.items[i].found && !erase_from_copy(copies.items[i].path, keys, &why))
            text_add(&failures, "%s%s (%s)", failures.length ? " or " : "", copies.items[i].path,
                     why.cause);
    }
    bool ok = failures.length == 0;
    if (!ok) {
        error_in(error, database->path,
                 "the participant is erased from this file, but not from its copy %s",
                 failures.chars);
        error_hint(error, "delete that copy, which was kept when the file was upgraded");
    }
    arena_clear(&scratch);
    return ok;
}

/* The copies come first: if the program is killed in between, the participant is still listed, and
 * withdrawing them again finishes the work. */
bool withdrawal_commit(Database *database, Error *error) {
    Error copies_error;
    bool copies_erased = erase_from_copies(database, &copies_error);
    if (!database_commit(database, error))
        return false;
    bool rebuilt = rebuild_file(database, error);
    if (!copies_erased && !rebuilt)
        error_hint(&copies_error, "delete that copy; also, %s; %s", error->cause, error->hint);
    if (!copies_erased)
        *error = copies_error;
    return rebuilt && copies_erased;
}

bool participant_withdraw(Database *database, const char *name, size_t *out_slot, Error *error) {
    int64_t id = participant_find(database, name, out_slot, error);
    if (id == 0)
        return false;
    database_begin(database);
    withdrawal_erase(database, id);
    return withdrawal_commit(database, error);
}

const char *withdrawal_describe_copies(Database *database, Arena *arena) {
    UpgradeCopies copies = upgrade_copies_find(database, arena);
    Text text = text_start(arena);
    for (size_t i = 0; i < copies.count; i++)
        text_add(&text,
                 copies.items[i].found
                     ? " The copy from before the upgrade, %s, no longer has the data either."
                     : " The copy from before the upgrade, %s, was not found under this file's "
                       "name; if you still have it, delete it.",
                 copies.items[i].path);
    return text.length > 0 ? text.chars : "";
}
