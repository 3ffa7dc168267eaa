#include "study/store/merge.h"

#include "study/store/csv_views.h"
#include "study/store/withdrawal.h"

enum { MAX_COLUMNS = 24, MAX_TABLES = 16 };

typedef struct {
    Database *from, *into;
    Techniques techniques;
    MergeCounts *counts;
    bool erased;
    /* What to add to a key, by its column's name, to move it from one file to the other. */
    struct {
        const char *column;
        int64_t shift;
    } keys[MAX_TABLES];
    size_t key_count;
} Merge;

static int64_t shift_of(const Merge *merge, const char *column) {
    for (size_t i = 0; i < merge->key_count; i++)
        if (text_equal(merge->keys[i].column, column))
            return merge->keys[i].shift;
    return 0;
}

static Value value_of(sqlite3_stmt *row, int column, int64_t shift) {
    switch (sqlite3_column_type(row, column)) {
    case SQLITE_INTEGER:
        return INTEGER(sqlite3_column_int64(row, column) + shift);
    case SQLITE_FLOAT:
        return REAL(sqlite3_column_double(row, column));
    case SQLITE_BLOB:
        return BLOB(sqlite3_column_blob(row, column), (size_t)sqlite3_column_bytes(row, column));
    default:
        return TEXT((const char *)sqlite3_column_text(row, column));
    }
}

/* Copies the rows for which `rows` holds, given `which` as ?1. `id_shift` is for the table's own
 * id. */
static void copy_rows(Merge *merge, const char *table, const char *rows, int64_t which,
                      int64_t id_shift) {
    Database *from = merge->from;
    sqlite3_stmt *row =
        database_query(from, text_format(&from->arena, "SELECT * FROM %s WHERE %s", table, rows),
                       VALUES(INTEGER(which)));
    int count = row && sqlite3_column_count(row) <= MAX_COLUMNS ? sqlite3_column_count(row) : 0;
    int64_t shifts[MAX_COLUMNS] = {0};
    Text insert = text_start(&merge->into->arena);
    text_add(&insert, "INSERT INTO %s VALUES (", table);
    for (int i = 0; i < count; i++) {
        const char *column = sqlite3_column_name(row, i);
        shifts[i] = text_equal(column, "id") ? id_shift : shift_of(merge, column);
        text_add(&insert, i + 1 < count ? "?, " : "?)");
    }
    while (database_next(from, row)) {
        Value values[MAX_COLUMNS];
        for (int i = 0; i < count; i++)
            values[i] = value_of(row, i, shifts[i]);
        database_run(merge->into, insert.chars, values, (size_t)count);
    }
}

/* The versions of one file must be the first of the other's. Then their ids are the same too. */
static void merge_study(Merge *merge) {
    static const char *const versions = "SELECT count(*) FROM protocols";
    static const char *const fingerprint =
        "SELECT coalesce((SELECT group_concat(sha256 || trial_tables) FROM protocols WHERE id <= "
        "?1), '') || "
        "coalesce((SELECT group_concat(sha256) FROM datasets WHERE protocol_id <= ?1), '')";
    Database *files[] = {merge->from, merge->into};
    int64_t theirs = database_run(merge->from, versions, NO_VALUES);
    int64_t ours = database_run(merge->into, versions, NO_VALUES);
    const char *prints[2] = {"", ""};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        sqlite3_stmt *row =
            database_query(files[i], fingerprint, VALUES(INTEGER(theirs < ours ? theirs : ours)));
        while (database_next(files[i], row))
            prints[i] = text_copy(&files[i]->arena, database_text(row, 0));
    }
    if (!text_equal(prints[0], prints[1])) {
        Error why;
        error_in(&why, merge->from->path,
                 "this file has another protocol, other amendments or other datasets than those "
                 "before it");
        error_hint(&why, "only files of one study can be merged; `vistrial export` writes out each "
                         "one's protocols");
        database_refuse(merge->into, &why);
    }
    if (theirs <= ours)
        return;
    merge->key_count = 0;
    database_run_script(merge->into, "PRAGMA defer_foreign_keys = ON; DELETE FROM questions; "
                                     "DELETE FROM levels; DELETE FROM factors");
    static const char *const tables[][2] = {
        {"protocols", "id > ?1"},
        {"plans", "protocol_id > ?1"},
        {"datasets", "protocol_id > ?1"},
        {"areas", "dataset_id IN (SELECT id FROM datasets WHERE protocol_id > ?1)"},
        {"dataset_parts", "dataset_id IN (SELECT id FROM datasets WHERE protocol_id > ?1)"},
        {"factors", "?1 >= 0"},
        {"levels", "?1 >= 0"},
        {"questions", "?1 >= 0"}};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        copy_rows(merge, tables[i][0], tables[i][1], ours, 0);
    csv_views_create(merge->into, merge->techniques);
}

static void merge_pictures(Merge *merge) {
    sqlite3_stmt *row = database_query(merge->from, "SELECT sha256, file FROM pictures", NO_VALUES);
    while (database_next(merge->from, row))
        database_run(merge->into, "INSERT OR IGNORE INTO pictures VALUES (?, ?)",
                     VALUES(value_of(row, 0, 0), value_of(row, 1, 0)));
}

static void copy_recordings(Merge *merge, int64_t theirs, int64_t ours) {
    merge->keys[0].column = "participant_id";
    merge->keys[0].shift = ours - theirs;
    merge->key_count = 1;
    for (const Recording *recording = recordings_all(); recording->table; recording++) {
        const char *table = recording->table;
        int64_t shift = 0;
        if (database_run(merge->into, "SELECT count(*) FROM pragma_table_info(?) WHERE name = 'id'",
                         VALUES(TEXT(table))))
            shift = 1 +
                    database_run(merge->into,
                                 text_format(&merge->into->arena, "SELECT max(id) FROM %s", table),
                                 NO_VALUES) -
                    database_run(merge->from,
                                 text_format(&merge->from->arena, "SELECT min(id) FROM %s WHERE %s",
                                             table, recording->rows),
                                 VALUES(INTEGER(theirs)));
        copy_rows(merge, table, recording->rows, theirs, shift);
        if (recording->key) {
            merge->keys[merge->key_count].column = recording->key;
            merge->keys[merge->key_count++].shift = shift;
        }
    }
}

/* Whether `a` has a sitting of the participant that `b` lacks, or more of one than `b` has. */
static bool goes_further(Database *a, int64_t in_a, Database *b, int64_t in_b) {
#define AMOUNT "1 + (SELECT count(*) FROM events WHERE session_id = s.id)"
    bool further = false;
    sqlite3_stmt *row = database_query(
        a, "SELECT anchor_utc_ns, " AMOUNT " FROM sessions s WHERE participant_id = ?",
        VALUES(INTEGER(in_a)));
    while (database_next(a, row))
        further |= sqlite3_column_int64(row, 1) >
                   database_run(b,
                                "SELECT " AMOUNT
                                " FROM sessions s WHERE participant_id = ? AND anchor_utc_ns = ?",
                                VALUES(INTEGER(in_b), INTEGER(sqlite3_column_int64(row, 0))));
    return further;
#undef AMOUNT
}

enum { ID, KEY, NAME, STATUS, NEXT_STEP, REDO_STEP, CONSENT, REASON };

static bool has_status(Merge *merge, int64_t ours, const char *status) {
    return database_run(merge->into, "SELECT status = ? FROM participants WHERE id = ?",
                        VALUES(TEXT(status), INTEGER(ours)));
}

/* Returns true if anything changed. */
static bool update_participant(Merge *merge, sqlite3_stmt *row, int64_t ours) {
    Database *into = merge->into;
    int64_t theirs = sqlite3_column_int64(row, ID);
    const char *status = database_text(row, STATUS);
    if (has_status(merge, ours, "withdrawn"))
        return false;
    if (text_equal(status, "withdrawn")) {
        withdrawal_mark_withdrawn(into, ours);
        return merge->erased = true;
    }
    bool newly_excluded = text_equal(status, "excluded") && !has_status(merge, ours, "excluded");
    if (newly_excluded)
        database_run(into, "UPDATE participants SET status = 'excluded', reason = ? WHERE id = ?",
                     VALUES(value_of(row, REASON, 0), INTEGER(ours)));
    if (!goes_further(merge->from, theirs, into, ours))
        return newly_excluded;
    if (goes_further(into, ours, merge->from, theirs)) {
        Error why;
        error_in(&why, merge->from->path,
                 "participant %s was resumed both here and in another copy",
                 database_text(row, NAME));
        error_hint(&why, "keep the file that has the sitting that counts");
        database_refuse(into, &why);
    }
    withdrawal_delete_recordings(into, ours);
    database_run(into,
                 "UPDATE participants SET status = iif(status = 'excluded', status, ?), next_step "
                 "= ?, redo_step = ?, consent_utc_ns = ? WHERE id = ?",
                 VALUES(TEXT(status), value_of(row, NEXT_STEP, 0), value_of(row, REDO_STEP, 0),
                        value_of(row, CONSENT, 0), INTEGER(ours)));
    copy_recordings(merge, theirs, ours);
    return true;
}

static void add_participant(Merge *merge, sqlite3_stmt *row) {
    if (database_run(merge->into, "SELECT count(*) FROM participants WHERE name = ?",
                     VALUES(TEXT(database_text(row, NAME))))) {
        Error why;
        error_in(&why, merge->from->path, "another file has a different participant with the ID %s",
                 database_text(row, NAME));
        error_hint(&why, "IDs must differ between stations; those that the console makes up do");
        database_refuse(merge->into, &why);
    }
    int64_t theirs = sqlite3_column_int64(row, ID);
    int64_t ours = 1 + database_run(merge->into, "SELECT max(id) FROM participants", NO_VALUES);
    merge->key_count = 0;
    copy_rows(merge, "participants", "id = ?1", theirs, ours - theirs);
    copy_recordings(merge, theirs, ours);
}

static void merge_participants(Merge *merge) {
    sqlite3_stmt *row = database_query(merge->from,
                                       "SELECT id, key, name, status, next_step, redo_step, "
                                       "consent_utc_ns, reason FROM participants ORDER BY id",
                                       NO_VALUES);
    while (database_next(merge->from, row)) {
        int64_t ours = database_run(merge->into, "SELECT id FROM participants WHERE key = ?",
                                    VALUES(TEXT(database_text(row, KEY))));
        if (ours == 0) {
            add_participant(merge, row);
            merge->counts->added++;
        } else if (update_participant(merge, row, ours)) {
            merge->counts->updated++;
        } else {
            merge->counts->unchanged++;
        }
    }
}

/* Only once all files are in, since one of them may free a slot that another has filled. */
static void check_slots(Database *into) {
    sqlite3_stmt *row = database_query(
        into,
        "SELECT slot, group_concat(name, ' and ') FROM participants WHERE kind = 'real' AND status "
        "IN ('incomplete', 'complete') GROUP BY slot HAVING count(*) > 1 LIMIT 1",
        NO_VALUES);
    while (database_next(into, row)) {
        Error why;
        error_set(&why, "participants %s have the same slot, %s", database_text(row, 1),
                  database_text(row, 0));
        error_hint(&why, "exclude one of them, and give each station its own with `run --slots`");
        database_refuse(into, &why);
    }
}

bool merge_files(Database *into, Names paths, Techniques techniques, MergeCounts *out_counts,
                 Error *error) {
    *out_counts = (MergeCounts){0};
    Merge merge = {.into = into, .techniques = techniques, .counts = out_counts};
    database_begin(into);
    for (size_t i = 0; i < paths.count && !into->failed; i++) {
        if (file_same(paths.items[i], into->path))
            continue;
        merge.from = database_open(paths.items[i], DATABASE_READ, error);
        if (merge.from) {
            database_begin(merge.from);
            merge_study(&merge);
            merge_pictures(&merge);
            merge_participants(&merge);
        }
        if (!merge.from || !database_commit(merge.from, error))
            database_refuse(into, error);
        database_close(merge.from);
    }
    check_slots(into);
    return database_commit(into, error) && (!merge.erased || withdrawal_scrub(into, error));
}
