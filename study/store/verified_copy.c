#include "study/store/verified_copy.h"

void database_files_remove(const char *path) {
    static const char *const suffixes[] = {"-journal", "-wal", "-shm", ""};
    Arena scratch = {0};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        file_remove(text_format(&scratch, "%s%s", path, suffixes[i]));
    arena_clear(&scratch);
}

/* "answers 12, areas 48, ...". The statements are not kept, as the source may stay open all day. */
static const char *describe_row_counts(Database *database, Arena *arena) {
    Names tables = database_run_names(
        database,
        "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0 ORDER BY name",
        NO_VALUES, arena);
    Text text = text_start(arena);
    for (size_t i = 0; i < tables.count; i++) {
        const char *sql =
            text_format(arena, "SELECT count(*) FROM %s", sql_quote_name(tables.items[i], arena));
        sqlite3_stmt *row = NULL;
        if (sqlite3_prepare_v2(database->sqlite, sql, -1, &row, NULL) != SQLITE_OK ||
            sqlite3_step(row) != SQLITE_ROW)
            database_fail(database);
        else
            text_add(&text, "%s %lld, ", tables.items[i], sqlite3_column_int64(row, 0));
        sqlite3_finalize(row);
    }
    return text.length > 0 ? text.chars : "";
}

/* The copy's pages are in another order than the source's. The transaction gives it a stamp of its
 * own, so that no log of the source can be taken for the copy's. */
static bool check_and_stamp(const char *path, const char *row_counts, Arena *scratch,
                            Error *error) {
    Database *copy = database_open(path, DATABASE_EDIT_COPY, error);
    if (!copy)
        return false;
    database_begin(copy);
    const char *verdict = database_run_text(copy, "PRAGMA integrity_check(1)", NO_VALUES, scratch);
    if (verdict && !text_equal(verdict, "ok"))
        database_report_damage(copy, verdict);
    if (!text_equal(describe_row_counts(copy, scratch), row_counts))
        database_report_damage(copy, "it does not have the rows of its original");
    database_run_script(
        copy, "DELETE FROM unfinished_withdrawals; UPDATE commit_stamp SET stamp = stamp");
    bool ok = database_commit(copy, error);
    database_close(copy);
    return ok;
}

bool verified_copy_write(Database *source, const char *path, unsigned permissions, Error *error) {
    Arena scratch = {0};
    const char *partial = text_format(&scratch, "%s" PARTIAL_COPY_SUFFIX, path);
    database_files_remove(partial);
    bool ok = file_create(partial, permissions, error);
    if (ok) {
        database_run(source, "VACUUM INTO ?", VALUES(TEXT(sql_file_uri(partial, &scratch))));
        const char *row_counts = describe_row_counts(source, &scratch);
        ok = database_check(source, error) &&
             check_and_stamp(partial, row_counts, &scratch, error) &&
             file_replace(partial, path, error);
        database_recover(source);
    }
    database_files_remove(partial);
    arena_clear(&scratch);
    return ok;
}
