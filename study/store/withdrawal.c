#include "study/store/withdrawal.h"

#include "study/store/copy_places.h"
#include "study/store/erasure.h"
#include "study/store/participants.h"
#include "study/store/upgrade_copy.h"
#include "study/store/verified_copy.h"

#include <sha2.h>
#include <string.h>

enum { WAIT_FOR_READER_MS = 2000 };

bool participant_exclude(Database *database, const char *name, const char *reason, size_t *out_slot,
                         Error *error) {
    int64_t id = participant_find(database, name, out_slot, error);
    if (id == 0)
        return false;
    database_begin(database);
    database_run(
        database,
        "UPDATE participants SET status = 'excluded', reason = coalesce(?, reason) WHERE id = ?",
        VALUES(TEXT(reason), INTEGER(id)));
    return database_commit(database, error);
}

typedef struct {
    char chars[SHA256_DIGEST_STRING_LENGTH];
} NameHash;

static NameHash hash_name(Database *database, int64_t participant_id, const char *name) {
    Arena scratch = {0};
    const char *text = database_run_text(
        database, "SELECT key || lower(coalesce(?, name)) FROM participants WHERE id = ?",
        VALUES(TEXT(name), INTEGER(participant_id)), &scratch);
    NameHash hash = {0};
    if (text)
        SHA256Data((const uint8_t *)text, strlen(text), hash.chars);
    arena_clear(&scratch);
    return hash;
}

/* The places beside the file are looked at even if it has not recorded them. A file that has
 * replaced the one which made the copies, or that was moved together with them, has not. */
static void record_places_beside(Database *database) {
    static const char *const kinds[] = {"backup", "rescue"};
    Arena scratch = {0};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        CopyPlace place = copy_place_make(database, kinds[i], NULL, &scratch);
        if (copy_place_files(place, &scratch).count > 0)
            copy_place_record(database, place);
    }
    arena_clear(&scratch);
}

void withdrawal_erase(Database *database, int64_t participant_id) {
    NameHash hash = hash_name(database, participant_id, NULL);
    database_run(database, "INSERT INTO unfinished_withdrawals (name_sha256) VALUES (?)",
                 VALUES(TEXT(hash.chars)));
    record_places_beside(database);
    database_run(database, "UPDATE copy_places SET erasure_due = 1", NO_VALUES);
    erasure_delete_rows(database, participant_id);
}

/* One attempt to finish the withdrawals. */
typedef struct {
    Database *database;
    Arena arena;
    Names keys;    /* of everyone who has withdrawn */
    Text failures; /* the copies that were found and could not be changed */
    bool has_finished_any;
} Finishing;

static bool erase_from_copy(Finishing *finishing, const char *path) {
    Error why;
    if (file_same(path, finishing->database->path) ||
        erasure_apply_to_copy(path, finishing->keys, WAIT_FOR_READER_MS, &why))
        return true;
    text_add(&finishing->failures, "%s%s (%s)", finishing->failures.length ? " or " : "", path,
             why.cause);
    return false;
}

static void run_and_commit(Database *database, const char *sql, const SqlValue *values,
                           size_t count) {
    database_begin(database);
    database_run(database, sql, values, count);
    database_commit(database, &(Error){0}); /* the failure stays in the database, for the caller */
}

/* A rescue file in which recording went on has backups of its own. They count as this study's. */
static void adopt_places_of(Finishing *finishing, const char *rescue_path, const char *original) {
    Database *database = finishing->database;
    Database *rescue = file_same(rescue_path, database->path)
                           ? NULL
                           : database_open(rescue_path, DATABASE_READ, &(Error){0});
    if (!rescue)
        return;
    database_begin(database);
    copy_places_merge(rescue, database);
    database_run(database,
                 "UPDATE copy_places SET original = ?, erasure_due = 1 WHERE original = ?",
                 VALUES(TEXT(original), TEXT(rescue_path)));
    database_commit(database, &(Error){0});
    database_close(rescue);
}

static void erase_from_place(Finishing *finishing, CopyPlace place) {
    CopyFiles files = copy_place_files(place, &finishing->arena);
    bool ok = files.has_folder;
    for (size_t i = 0; i < files.count; i++) {
        if (files.items[i].is_partial) {
            database_files_remove(files.items[i].path);
            continue;
        }
        if (text_equal(place.kind, "rescue"))
            adopt_places_of(finishing, files.items[i].path, place.original);
        ok = erase_from_copy(finishing, files.items[i].path) && ok;
    }
    if (ok)
        run_and_commit(finishing->database,
                       "UPDATE copy_places SET erasure_due = 0 WHERE prefix = ?",
                       VALUES(TEXT(place.prefix)));
    finishing->has_finished_any = finishing->has_finished_any || ok;
}

static void erase_from_places(Finishing *finishing) {
    CopyPlaces places = copy_places_load(finishing->database, &finishing->arena);
    for (size_t i = 0; i < places.count; i++) {
        if (!places.items[i].erasure_due ||
            !copy_place_belongs_to(places.items[i], finishing->database))
            continue;
        erase_from_place(finishing, places.items[i]);
        places = copy_places_load(finishing->database, &finishing->arena); /* there may be more */
    }
}

static Names read_unfinished(Database *database) {
    return database_run_names(database, "SELECT name_sha256 FROM unfinished_withdrawals", NO_VALUES,
                              &database->arena);
}

static bool finish_file(Finishing *finishing, Error *error) {
    Database *database = finishing->database;
    Names unfinished = read_unfinished(database);
    if (unfinished.count == 0)
        return true;
    UpgradeCopies copies = upgrade_copies_find(database, &finishing->arena);
    for (size_t i = 0; i < copies.count; i++)
        if (copies.items[i].found)
            erase_from_copy(finishing, copies.items[i].path);
    Error why;
    if (!erasure_rebuild_file(database, WAIT_FOR_READER_MS, &why)) {
        error_in(error, database->path,
                 "the participant's rows are deleted, but old copies may remain in the file or its "
                 "journal: %s",
                 why.cause);
        return error_hint(
            error,
            "deal with that, then repeat the command; the next `run` also finishes the erasure");
    }
    database->finished_withdrawals = unfinished;
    run_and_commit(database, "DELETE FROM unfinished_withdrawals", NO_VALUES);
    finishing->has_finished_any = true;
    return database_check(database, error);
}

bool withdrawal_finish(Database *database, const char **out_note, Error *error) {
    Finishing finishing = {.database = database};
    finishing.keys =
        database_run_names(database, "SELECT key FROM participants WHERE status = 'withdrawn'",
                           NO_VALUES, &finishing.arena);
    finishing.failures = text_start(&finishing.arena);
    erase_from_places(&finishing);
    bool ok = finish_file(&finishing, error);
    database_recover(database);
    database_checkpoint(database, 0);
    if (finishing.failures.length > 0) {
        Error file_error = ok ? (Error){0} : *error;
        error_in(error, database->path,
                 "the participant is erased from this file, but not from its copy %s",
                 finishing.failures.chars);
        ok = ok ? error_hint(error, "delete that copy")
                : error_hint(error, "delete that copy; also, %s; %s", file_error.cause,
                             file_error.hint);
    }
    if (out_note)
        *out_note = ok && finishing.has_finished_any
                        ? "An erasure that an earlier withdrawal had to leave is finished."
                        : NULL;
    arena_clear(&finishing.arena);
    return ok;
}

bool withdrawal_commit(Database *database, Error *error) {
    return database_commit(database, error) && withdrawal_finish(database, NULL, error);
}

static bool is_being_withdrawn(Database *database, const char *name, size_t *out_slot) {
    bool found = false;
    Names unfinished = read_unfinished(database);
    sqlite3_stmt *row = database_query(
        database, "SELECT id, slot FROM participants WHERE status = 'withdrawn'", NO_VALUES);
    while (database_next(database, row)) {
        NameHash hash = hash_name(database, row_integer(row, "id"), name);
        if (names_find(unfinished, hash.chars) != NOT_FOUND ||
            names_find(database->finished_withdrawals, hash.chars) != NOT_FOUND) {
            found = true;
            *out_slot = row_size(row, "slot");
        }
    }
    return found;
}

bool participant_withdraw(Database *database, const char *name, size_t *out_slot, Error *error) {
    int64_t id = participant_find(database, name, out_slot, error);
    if (id == 0)
        return is_being_withdrawn(database, name, out_slot) &&
               withdrawal_finish(database, NULL, error);
    database_begin(database);
    withdrawal_erase(database, id);
    return withdrawal_commit(database, error);
}
