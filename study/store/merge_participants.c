#include "study/store/merge_participants.h"

#include "study/store/participants.h"
#include "study/store/withdrawal.h"

#include <string.h>

typedef struct {
    const FileMerge *merge;
    RowCopier *copier;
    DependentTables shared; /* the participants' tables that both files have */
    DependentTables added;  /* those that a researcher has added to `into` */
} ParticipantMerge;

static void add_note(const FileMerge *merge, const char *note) {
    names_add(&merge->summary->notes, merge->arena, note);
}

/* A provisional ID has three lines: the key, the file that they came from, and the ID that is
 * wanted. No real ID has a line break. */
static void set_provisional_name(const FileMerge *merge, int64_t id, const char *wanted) {
    database_run(
        merge->into,
        "UPDATE participants SET name = key || char(10) || ? || char(10) || ? WHERE id = ?",
        VALUES(TEXT(merge->from->path), TEXT(wanted), INTEGER(id)));
}

static void set_name(Database *into, int64_t id, const char *name) {
    database_run(into, "UPDATE participants SET name = ? WHERE id = ?",
                 VALUES(TEXT(name), INTEGER(id)));
}

static int64_t holder_of_name(Database *into, const char *name) {
    return database_run(into, "SELECT id FROM participants WHERE name = ?", VALUES(TEXT(name)));
}

/* Whether `a` has a session of the participant that `b` lacks, or more of one than `b` has. */
static bool has_got_further(Database *a, int64_t id_in_a, Database *b, int64_t id_in_b) {
#define PROGRESS                                                                                   \
    "1 + (SELECT count(*) FROM events WHERE session_id = s.id) + "                                 \
    "(SELECT count(*) FROM answers WHERE session_id = s.id) + "                                    \
    "(SELECT total(1 + (answered_ns IS NOT NULL) + "                                               \
    "(SELECT count(*) FROM poses WHERE attempt_id = t.id) + "                                      \
    "(SELECT count(*) FROM states WHERE attempt_id = t.id)) "                                      \
    "FROM attempts t WHERE session_id = s.id) AS progress"
    bool further = false;
    sqlite3_stmt *row = database_query(
        a, "SELECT anchor_utc_ns, " PROGRESS " FROM sessions s WHERE participant_id = ?",
        VALUES(INTEGER(id_in_a)));
    while (database_next(a, row)) {
        int64_t progress_in_b = database_run(
            b, "SELECT " PROGRESS " FROM sessions s WHERE participant_id = ? AND anchor_utc_ns = ?",
            VALUES(INTEGER(id_in_b), INTEGER(row_integer(row, "anchor_utc_ns"))));
        further = further || row_integer(row, "progress") > progress_in_b;
    }
    return further;
#undef PROGRESS
}

static bool has_status(Database *database, int64_t participant_id, const char *status) {
    return database_run(database, "SELECT status = ? FROM participants WHERE id = ?",
                        VALUES(TEXT(status), INTEGER(participant_id)));
}

static SqlValue value_named(sqlite3_stmt *row, const char *column) {
    return sql_value_of_column(row, row_column(row, column));
}

/* Replacing gives sessions, trials and attempts new ids, so rows that refer to the old ones would
 * come to describe something else. */
static void refuse_if_added_rows_depend(const ParticipantMerge *state, int64_t into_id,
                                        const char *name) {
    Database *into = state->merge->into;
    for (size_t i = 0; i < state->added.count; i++) {
        const DependentTable *table = &state->added.items[i];
        bool depends = false;
        for (size_t key = 0; key < table->key_count; key++) {
            size_t parent = dependent_tables_position(state->shared, table->keys[key].table);
            depends = depends || (parent != NOT_FOUND && parent > 0);
        }
        if (!depends || !database_run(into, table->count_sql, VALUES(INTEGER(into_id))))
            continue;
        Error why;
        error_in(&why, into->path, "your table `%s` refers to rows of %s that %s would replace",
                 table->name, name, state->merge->from->path);
        error_hint(&why, "merge into a new file");
        database_refuse(into, &why);
    }
}

/* `row` is the participant in `from`. Returns true if their recordings were replaced. */
static bool replace_recordings(const ParticipantMerge *state, sqlite3_stmt *row, int64_t into_id) {
    const FileMerge *merge = state->merge;
    Database *into = merge->into;
    int64_t from_id = row_integer(row, "id");
    const char *name = row_text(row, "name");
    if (!has_got_further(merge->from, from_id, into, into_id))
        return false;
    if (has_got_further(into, into_id, merge->from, from_id)) {
        if (!text_equal(row_text(row, "kind"), "real")) {
            add_note(merge, text_format(merge->arena,
                                        "The pilot %s was resumed in two copies. What %s has "
                                        "of them was not merged.",
                                        name, merge->from->path));
            return false;
        }
        Error why;
        error_in(&why, merge->from->path,
                 "participant %s was resumed both here and in another copy", name);
        error_hint(&why, "keep the file that has the sitting that counts");
        database_refuse(into, &why);
    }
    refuse_if_added_rows_depend(state, into_id, name);
    dependent_tables_delete_rows(into, state->shared, into_id);
    database_run(into,
                 "UPDATE participants SET status = iif(status = 'excluded', status, ?), "
                 "next_step = ?, redo_step = ?, consent_utc_ns = ? WHERE id = ?",
                 VALUES(value_named(row, "status"), value_named(row, "next_step"),
                        value_named(row, "redo_step"), value_named(row, "consent_utc_ns"),
                        INTEGER(into_id)));
    row_copier_copy_with_new_ids(state->copier, from_id, into_id);
    return true;
}

/* Returns true if anything changed. */
static bool update_participant(const ParticipantMerge *state, sqlite3_stmt *row, int64_t into_id) {
    Database *into = state->merge->into;
    const char *status = row_text(row, "status");
    if (has_status(into, into_id, "withdrawn"))
        return false;
    if (text_equal(status, "withdrawn")) {
        withdrawal_erase(into, into_id);
        state->merge->summary->withdrawn++;
        return true;
    }
    bool newly_excluded = text_equal(status, "excluded") && !has_status(into, into_id, "excluded");
    if (newly_excluded)
        database_run(into, "UPDATE participants SET status = 'excluded', reason = ? WHERE id = ?",
                     VALUES(value_named(row, "reason"), INTEGER(into_id)));
    bool newly_renamed = database_run(into,
                                      "UPDATE participants SET renamed_utc_ns = ?1 WHERE id = ?2 "
                                      "AND coalesce(renamed_utc_ns, 0) < ?1 RETURNING 1",
                                      VALUES(value_named(row, "renamed_utc_ns"), INTEGER(into_id)));
    if (newly_renamed)
        set_provisional_name(state->merge, into_id, row_text(row, "name"));
    return replace_recordings(state, row, into_id) || newly_excluded || newly_renamed;
}

static void add_participant(const ParticipantMerge *state, sqlite3_stmt *row) {
    Database *into = state->merge->into;
    Arena scratch = {0};
    const char *name = row_text(row, "name");
    /* The row is copied with its ID, so whoever has that ID must do without it for a moment. */
    int64_t holder = holder_of_name(into, name);
    const char *holder_name = database_run_text(into, "SELECT name FROM participants WHERE id = ?",
                                                VALUES(INTEGER(holder)), &scratch);
    if (holder != 0)
        set_provisional_name(state->merge, holder, holder_name);
    int64_t id = 1 + database_run(into, "SELECT max(id) FROM participants", NO_VALUES);
    row_copier_copy_with_new_ids(state->copier, row_integer(row, "id"), id);
    if (holder != 0) {
        set_provisional_name(state->merge, id, name);
        set_name(into, holder, holder_name);
    }
    arena_clear(&scratch);
}

void merge_participants(const FileMerge *merge) {
    Arena *arena = &merge->from->arena;
    ParticipantMerge state = {
        .merge = merge,
        .copier = row_copier_create(merge->from, merge->into, merge->participant_tables)};
    row_copier_translate(state.copier, "protocols", &merge->version_ids);
    row_copier_translate(state.copier, "datasets", &merge->dataset_ids);
    for (size_t i = 0; i < merge->participant_tables.count; i++) {
        DependentTable table = merge->participant_tables.items[i];
        DependentTables *list =
            database_has_table(merge->from, table.name) ? &state.shared : &state.added;
        ARENA_PUSH(arena, list->items, list->count, table);
    }
    sqlite3_stmt *row =
        database_query(merge->from, "SELECT * FROM participants ORDER BY id", NO_VALUES);
    while (database_next(merge->from, row)) {
        int64_t into_id = database_run(merge->into, "SELECT id FROM participants WHERE key = ?",
                                       VALUES(TEXT(row_text(row, "key"))));
        if (into_id == 0) {
            add_participant(&state, row);
            merge->summary->added++;
        } else if (update_participant(&state, row, into_id)) {
            merge->summary->updated++;
        } else {
            merge->summary->unchanged++;
        }
    }
}

static bool is_real(Database *into, int64_t id) {
    return database_run(into, "SELECT kind = 'real' FROM participants WHERE id = ?",
                        VALUES(INTEGER(id)));
}

/* Gives them the first free ID of the form WANTED-2, and returns a phrase that says so. */
static const char *give_numbered_name(Database *into, int64_t id, const char *wanted,
                                      Arena *arena) {
    enum { ROOM_FOR_NUMBER = 8 };
    const char *stem =
        strlen(wanted) + ROOM_FOR_NUMBER <= MAX_PARTICIPANT_ID_BYTES ? wanted : "pilot";
    char name[MAX_PARTICIPANT_ID_BYTES + 1];
    size_t number = 2;
    do
        snprintf(name, sizeof name, "%s-%zu", stem, number++);
    while (holder_of_name(into, name) != 0);
    set_name(into, id, name);
    return text_format(arena, "%s as %s", wanted, name);
}

void merge_settle_names(Database *into, MergeSummary *summary, Arena *arena) {
    Names provisional = database_run_names(
        into, "SELECT name FROM participants WHERE instr(name, char(10)) ORDER BY id", NO_VALUES,
        arena);
    Names changes = {0};
    for (size_t i = 0; i < provisional.count; i++) {
        int64_t id = holder_of_name(into, provisional.items[i]);
        char *rest = text_copy(arena, provisional.items[i]);
        text_split(&rest, "\n");
        char *last_break = strrchr(rest, '\n');
        if (!last_break)
            continue;
        *last_break = '\0';
        const char *path = rest;
        const char *wanted = last_break + 1;
        int64_t holder = holder_of_name(into, wanted);
        if (holder != 0 && !is_real(into, id)) {
            names_add(&changes, arena, give_numbered_name(into, id, wanted, arena));
            continue;
        }
        if (holder != 0 && is_real(into, holder)) {
            Error why;
            error_in(&why, path, "another file has a different participant with the ID %s", wanted);
            error_hint(&why,
                       "give one of them a new ID in their station's file, with `vistrial "
                       "participant DB rename %s NEW_ID`",
                       wanted);
            database_refuse(into, &why);
        } else if (holder != 0) {
            names_add(&changes, arena, give_numbered_name(into, holder, wanted, arena));
        }
        set_name(into, id, wanted);
    }
    if (changes.count > 0)
        names_add(&summary->notes, arena,
                  text_format(arena,
                              "Pilots and simulated participants whose IDs were taken have new "
                              "ones in %s: %s.",
                              into->path, names_join(changes, arena)));
}
