#include "study/store/restored_file.h"

#include "study/store/erasure.h"
#include "study/store/reachable_copies.h"
#include "study/store/withdrawal.h"

enum { WAIT_FOR_READER_MS = 2000 };

/* The withdrawals that copies have and the database lacks. The two lists go together. */
typedef struct {
    Names keys;
    Names paths; /* of a copy that has the withdrawal */
} MissedWithdrawals;

static MissedWithdrawals find_missed_withdrawals(Database *database, ReachableCopies copies,
                                                 Arena *arena) {
    MissedWithdrawals missed = {0};
    for (size_t i = 0; i < copies.count; i++) {
        Names keys = copies.items[i].withdrawn_keys;
        for (size_t k = 0; k < keys.count; k++) {
            if (names_find(missed.keys, keys.items[k]) != NOT_FOUND ||
                database_run(database,
                             "SELECT status = 'withdrawn' FROM participants WHERE key = ?",
                             VALUES(TEXT(keys.items[k]))))
                continue;
            names_add(&missed.keys, arena, keys.items[k]);
            names_add(&missed.paths, arena, copies.items[i].path);
        }
    }
    return missed;
}

/* NULL if the database does not have them. */
static const char *name_of(Database *database, const char *key, Arena *arena) {
    return database_run_text(database, "SELECT name FROM participants WHERE key = ?",
                             VALUES(TEXT(key)), arena);
}

static bool has_session_of_any(const ReachableCopy *copy, Names keys) {
    for (size_t i = 0; i < copy->session_count; i++)
        if (names_find(keys, copy->sessions[i].key) != NOT_FOUND)
            return true;
    return false;
}

/* The database may be too old to have the participant at all, while a later copy still does. */
static void erase_from_copies(ReachableCopies copies, Names keys, Arena *arena, Names *notes) {
    for (size_t i = 0; i < copies.count; i++) {
        const char *path = copies.items[i].path;
        Error why;
        if (!has_session_of_any(&copies.items[i], keys))
            continue;
        names_add(
            notes, arena,
            erasure_apply_to_copy(path, keys, WAIT_FOR_READER_MS, &why)
                ? text_format(arena, "The data of those who withdrew is erased from %s.", path)
                : text_format(arena,
                              "%s has the data of someone who withdrew, and cannot be "
                              "changed (%s): delete it.",
                              path, why.cause));
    }
}

bool restored_file_take_withdrawals(Database *database, Arena *arena, Names *out_notes,
                                    Error *error) {
    *out_notes = (Names){0};
    ReachableCopies copies = reachable_copies_read(database, arena);
    MissedWithdrawals missed = find_missed_withdrawals(database, copies, arena);
    if (missed.keys.count == 0)
        return database_check(database, error);
    database_begin(database);
    for (size_t i = 0; i < missed.keys.count && i < missed.paths.count; i++) {
        const char *key = missed.keys.items[i];
        const char *name = name_of(database, key, arena);
        if (!name)
            continue;
        withdrawal_erase(
            database,
            database_run(database, "SELECT id FROM participants WHERE key = ?", VALUES(TEXT(key))));
        names_add(out_notes, arena,
                  text_format(arena,
                              "%s has withdrawn, as %s records, so their data is erased from %s "
                              "too. Make again any export or report that has it.",
                              name, missed.paths.items[i], database->path));
    }
    if (!database_commit(database, error))
        return false;
    erase_from_copies(copies, missed.keys, arena, out_notes);
    return true;
}

static bool database_has(Database *database, CopiedSession session) {
    return database_run(
        database,
        "SELECT count(*) FROM participants p WHERE key = ? AND (status = 'withdrawn' OR (next_step "
        ">= ? AND EXISTS (SELECT 1 FROM sessions WHERE participant_id = p.id AND anchor_utc_ns = "
        "?)))",
        VALUES(TEXT(session.key), INTEGER(session.next_step), INTEGER(session.anchor_utc_ns)));
}

static bool any_copy_has(ReachableCopies copies, CopiedSession session) {
    for (size_t i = 0; i < copies.count; i++)
        for (size_t k = 0; k < copies.items[i].session_count; k++) {
            CopiedSession other = copies.items[i].sessions[k];
            if (other.anchor_utc_ns == session.anchor_utc_ns &&
                other.next_step >= session.next_step && text_equal(other.key, session.key))
                return true;
        }
    return false;
}

/* A copy is named only if it adds something to those that were named before it. */
static void warn_of_missing_sessions(Database *database, ReachableCopies copies,
                                     Names withdrawn_keys, Arena *arena, Names *warnings) {
    ReachableCopies needed = {0};
    Names keys = {0};
    Text paths = text_start(arena);
    for (size_t i = 0; i < copies.count; i++) {
        bool is_needed = false;
        for (size_t k = 0; k < copies.items[i].session_count; k++) {
            CopiedSession session = copies.items[i].sessions[k];
            if (names_find(withdrawn_keys, session.key) != NOT_FOUND ||
                database_has(database, session) || any_copy_has(needed, session))
                continue;
            is_needed = true;
            if (names_find(keys, session.key) == NOT_FOUND)
                names_add(&keys, arena, session.key);
        }
        if (!is_needed)
            continue;
        ARENA_PUSH(arena, needed.items, needed.count, copies.items[i]);
        text_add(&paths, " \"%s\"", copies.items[i].path);
    }
    if (keys.count > 0)
        names_add(warnings, arena,
                  text_format(arena,
                              "%s lacks sessions of %zu participant%s that its backups or rescue "
                              "files have, so a slot may be given twice. Before the next session, "
                              "close any console and run `vistrial merge%s -o \"%s\"`. If those "
                              "files belong to another "
                              "study, move them away.",
                              database->path, keys.count, text_plural(keys.count), paths.chars,
                              database->path));
}

Names restored_file_warnings(Database *database, Arena *arena) {
    Names warnings = {0};
    ReachableCopies copies = reachable_copies_read(database, arena);
    MissedWithdrawals missed = find_missed_withdrawals(database, copies, arena);
    for (size_t i = 0; i < missed.keys.count && i < missed.paths.count; i++) {
        const char *name = name_of(database, missed.keys.items[i], arena);
        if (name)
            names_add(&warnings, arena,
                      text_format(arena,
                                  "%s has withdrawn, as %s records, but this file still has their "
                                  "data. Run `vistrial participant \"%s\" withdraw \"%s\" --yes`.",
                                  name, missed.paths.items[i], database->path, name));
    }
    warn_of_missing_sessions(database, copies, missed.keys, arena, &warnings);
    return warnings;
}
