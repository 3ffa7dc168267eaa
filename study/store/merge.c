#include "study/store/merge.h"

#include "study/store/csv_views.h"
#include "study/store/row_copier.h"
#include "study/store/withdrawal.h"

/* The merging of one file. */
typedef struct {
    Database *from, *into;
    Techniques techniques;
    DependentTables participant_tables;
    RowCopier *participant_copier;
    MergeCounts *counts;
} Merge;

static void copy_whole_table(const Merge *merge, const char *name) {
    DependentTable table = {.name = name, .condition = "true"};
    row_copier_copy(
        row_copier_create(merge->from, merge->into, (DependentTables){.items = &table, .count = 1}),
        0);
}

/* A text that differs unless the first versions of the protocol and their datasets are the same. */
static const char *describe_versions(Database *database, int64_t count, Arena *arena) {
    const char *text = database_run_text(
        database,
        "SELECT coalesce((SELECT group_concat(sha256 || trial_tables) FROM protocols "
        "WHERE id <= ?1), '') || "
        "coalesce((SELECT group_concat(sha256) FROM datasets WHERE protocol_id <= ?1), '')",
        VALUES(INTEGER(count)), arena);
    return text ? text : "";
}

static void copy_versions_after(const Merge *merge, int64_t version) {
    static const char *const of_latest_version[] = {"factors", "levels", "questions"};
    for (size_t i = 0; i < COUNT_OF(of_latest_version); i++) {
        database_run_script(
            merge->into, text_format(&merge->from->arena, "DELETE FROM %s", of_latest_version[i]));
        copy_whole_table(merge, of_latest_version[i]);
    }
    /* Sessions refer to a version too, but they are copied with their participants. */
    DependentTables tables = dependent_tables_find(merge->into, "protocols", "id > ?1");
    size_t kept = 0;
    for (size_t i = 0; i < tables.count; i++)
        if (dependent_tables_position(merge->participant_tables, tables.items[i].name) == NOT_FOUND)
            tables.items[kept++] = tables.items[i];
    tables.count = kept;
    row_copier_copy(row_copier_create(merge->from, merge->into, tables), version);
    csv_views_create(merge->into, merge->techniques);
}

/* The versions of one file must be the first of the other's. Then their ids are the same too. */
static void merge_protocols(const Merge *merge) {
    int64_t from_count = database_run(merge->from, "SELECT count(*) FROM protocols", NO_VALUES);
    int64_t into_count = database_run(merge->into, "SELECT count(*) FROM protocols", NO_VALUES);
    int64_t shared = from_count < into_count ? from_count : into_count;
    Arena *arena = &merge->from->arena;
    if (!text_equal(describe_versions(merge->from, shared, arena),
                    describe_versions(merge->into, shared, arena))) {
        Error why;
        error_in(&why, merge->from->path,
                 "this file has another protocol, other amendments or other datasets than those "
                 "before it");
        error_hint(&why, "only files of one study can be merged; `vistrial export` writes out each "
                         "one's protocols");
        database_refuse(merge->into, &why);
    }
    if (from_count > into_count)
        copy_versions_after(merge, into_count);
}

/* Whether `a` has a session of the participant that `b` lacks, or more of one than `b` has. */
static bool has_got_further(Database *a, int64_t id_in_a, Database *b, int64_t id_in_b) {
#define PROGRESS "1 + (SELECT count(*) FROM events WHERE session_id = s.id) AS progress"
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

/* `row` is the participant in `from`. Returns true if anything changed. */
static bool update_participant(const Merge *merge, sqlite3_stmt *row, int64_t into_id) {
    Database *into = merge->into;
    int64_t from_id = row_integer(row, "id");
    const char *status = row_text(row, "status");
    if (has_status(into, into_id, "withdrawn"))
        return false;
    if (text_equal(status, "withdrawn")) {
        withdrawal_erase(into, into_id);
        merge->counts->withdrawn++;
        return true;
    }
    bool newly_excluded = text_equal(status, "excluded") && !has_status(into, into_id, "excluded");
    if (newly_excluded)
        database_run(into, "UPDATE participants SET status = 'excluded', reason = ? WHERE id = ?",
                     VALUES(value_named(row, "reason"), INTEGER(into_id)));
    if (!has_got_further(merge->from, from_id, into, into_id))
        return newly_excluded;
    if (has_got_further(into, into_id, merge->from, from_id)) {
        Error why;
        error_in(&why, merge->from->path,
                 "participant %s was resumed both here and in another copy", row_text(row, "name"));
        error_hint(&why, "keep the file that has the sitting that counts");
        database_refuse(into, &why);
    }
    dependent_tables_delete_rows(into, merge->participant_tables, into_id);
    database_run(into,
                 "UPDATE participants SET status = iif(status = 'excluded', status, ?), "
                 "next_step = ?, redo_step = ?, consent_utc_ns = ? WHERE id = ?",
                 VALUES(TEXT(status), value_named(row, "next_step"), value_named(row, "redo_step"),
                        value_named(row, "consent_utc_ns"), INTEGER(into_id)));
    row_copier_copy_with_new_ids(merge->participant_copier, from_id, into_id);
    return true;
}

static void add_participant(const Merge *merge, sqlite3_stmt *row) {
    const char *name = row_text(row, "name");
    if (database_run(merge->into, "SELECT count(*) FROM participants WHERE name = ?",
                     VALUES(TEXT(name)))) {
        Error why;
        error_in(&why, merge->from->path, "another file has a different participant with the ID %s",
                 name);
        error_hint(&why, "IDs must differ between stations; those that the console makes up do");
        database_refuse(merge->into, &why);
    }
    int64_t into_id = 1 + database_run(merge->into, "SELECT max(id) FROM participants", NO_VALUES);
    row_copier_copy_with_new_ids(merge->participant_copier, row_integer(row, "id"), into_id);
}

static void merge_participants(const Merge *merge) {
    sqlite3_stmt *row =
        database_query(merge->from, "SELECT * FROM participants ORDER BY id", NO_VALUES);
    while (database_next(merge->from, row)) {
        int64_t into_id = database_run(merge->into, "SELECT id FROM participants WHERE key = ?",
                                       VALUES(TEXT(row_text(row, "key"))));
        if (into_id == 0) {
            add_participant(merge, row);
            merge->counts->added++;
        } else if (update_participant(merge, row, into_id)) {
            merge->counts->updated++;
        } else {
            merge->counts->unchanged++;
        }
    }
}

static void merge_file(Merge *merge, const char *path) {
    Error why;
    merge->from = database_open(path, DATABASE_READ, &why);
    if (merge->from) {
        database_begin(merge->from);
        merge->participant_copier =
            row_copier_create(merge->from, merge->into, merge->participant_tables);
        copy_whole_table(merge, "assets");
        merge_protocols(merge);
        merge_participants(merge);
    }
    if (!merge->from || !database_commit(merge->from, &why))
        database_refuse(merge->into, &why);
    database_close(merge->from);
}

static void refuse_shared_slots(Database *into) {
    sqlite3_stmt *row = database_query(
        into,
        "SELECT slot, group_concat(name, ' and ') AS names FROM participants WHERE kind = 'real' "
        "AND status IN ('incomplete', 'complete') GROUP BY slot HAVING count(*) > 1 LIMIT 1",
        NO_VALUES);
    while (database_next(into, row)) {
        Error why;
        error_set(&why, "participants %s have the same slot, %zu", row_text(row, "names"),
                  row_size(row, "slot"));
        error_hint(&why, "exclude one of them, and give each station its own with `run --slots`");
        database_refuse(into, &why);
    }
}

bool merge_files(Database *into, Names paths, Techniques techniques, MergeCounts *out_counts,
                 Error *error) {
    *out_counts = (MergeCounts){0};
    database_begin(into);
    database_run_script(into, "PRAGMA defer_foreign_keys = ON");
    Merge merge = {.into = into,
                   .techniques = techniques,
                   .participant_tables = dependent_tables_of_participant(into),
                   .counts = out_counts};
    for (size_t i = 0; i < paths.count && !into->failed; i++)
        if (!file_same(paths.items[i], into->path))
            merge_file(&merge, paths.items[i]);
    /* This comes last, because one file may free a slot that another has filled. */
    refuse_shared_slots(into);
    return out_counts->withdrawn > 0 ? withdrawal_commit(into, error)
                                     : database_commit(into, error);
}
