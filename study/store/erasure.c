#include "study/store/erasure.h"

#include "study/store/dependent_tables.h"

/* The columns are asked for, because a researcher may have added some, and an older copy has fewer.
 * Each becomes NULL, or if it may not be, its default. */
void erasure_delete_rows(Database *database, int64_t participant_id) {
    dependent_tables_delete_rows(database, dependent_tables_of_participant(database),
                                 participant_id);
    Text update = text_start(&database->arena);
    text_add(
        &update,
        "UPDATE participants SET name = 'withdrawn-' || substr(key, 1, 8), status = 'withdrawn'");
    sqlite3_stmt *column = database_query(
        database,
        "SELECT name, iif(\"notnull\", coalesce(dflt_value, quote('')), 'NULL') AS blank FROM "
        "pragma_table_info('participants') WHERE name NOT IN ('id', 'key', 'name', 'kind', 'slot', "
        "'status')",
        NO_VALUES);
    Arena scratch = {0};
    while (database_next(database, column))
        text_add(&update, ", %s = (%s)", sql_quote_name(row_text(column, "name"), &scratch),
                 row_text(column, "blank"));
    arena_clear(&scratch);
    text_add(&update, " WHERE id = ?");
    database_run(database, update.chars, VALUES(INTEGER(participant_id)));
}

static bool empty_log(Database *database, int wait_ms, Error *error) {
    if (!database_check(database, error) || !file_watch_check(&database->watch, error))
        return false;
    if (database_checkpoint(database, wait_ms))
        return true;
    int code = sqlite3_errcode(database->sqlite);
    return error_in(error, database->path, "%s",
                    code == SQLITE_BUSY ? "another program is reading it" : sqlite3_errstr(code));
}

/* The log is emptied first too, or each try that a reader blocks would add a whole copy to it. */
bool erasure_rebuild_file(Database *database, int wait_ms, Error *error) {
    if (!empty_log(database, wait_ms, error))
        return false;
    database_run_script(database, "VACUUM");
    return empty_log(database, wait_ms, error);
}

/* The file is rebuilt even if they are marked as withdrawn, as an earlier try may have stopped
 * between the two steps. */
bool erasure_apply_to_copy(const char *path, Names keys, int wait_ms, Error *error) {
    Database *copy = database_open(path, DATABASE_EDIT_COPY, error);
    if (!copy)
        return false;
    bool has_any = false;
    database_begin(copy);
    for (size_t i = 0; i < keys.count; i++) {
        int64_t id = database_run(copy, "SELECT id FROM participants WHERE key = ?",
                                  VALUES(TEXT(keys.items[i])));
        if (id != 0)
            erasure_delete_rows(copy, id);
        has_any = has_any || id != 0;
    }
    bool ok =
        database_commit(copy, error) && (!has_any || erasure_rebuild_file(copy, wait_ms, error));
    database_close(copy);
    return ok;
}
