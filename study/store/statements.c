#include "study/store/statements.h"

#include <ctype.h>

SqlValue sql_value_of_column(sqlite3_stmt *row, int column) {
    switch (sqlite3_column_type(row, column)) {
    case SQLITE_INTEGER:
        return INTEGER(sqlite3_column_int64(row, column));
    case SQLITE_FLOAT:
        return REAL(sqlite3_column_double(row, column));
    case SQLITE_BLOB: {
        const void *bytes = sqlite3_column_blob(row, column); /* before its size, as SQLite asks */
        return BLOB(bytes, (size_t)sqlite3_column_bytes(row, column));
    }
    default:
        return TEXT((const char *)sqlite3_column_text(row, column));
    }
}

const char *sql_quote_name(const char *name, Arena *arena) {
    Text quoted = text_start(arena);
    text_add(&quoted, "\"");
    for (const char *c = name; *c; c++)
        text_add(&quoted, "%c%s", *c, *c == '"' ? "\"" : "");
    text_add(&quoted, "\"");
    return quoted.chars;
}

const char *sql_file_uri(const char *path, Arena *arena) {
    Text uri = text_start(arena);
    text_add(&uri, "file:");
    for (const unsigned char *c = (const unsigned char *)path_literal(path, arena); *c; c++)
        text_add(&uri, isalnum(*c) ? "%c" : "%%%02X", *c);
    return uri.chars;
}

void database_fail(Database *database) {
    if (database->failed)
        return;
    database->failed = true;
    int code = sqlite3_errcode(database->sqlite);
    if (code == SQLITE_NOTADB) {
        error_in(&database->failure, database->path, "this is not a vistrial database");
        error_hint(&database->failure,
                   "give the file that `run` or `simulate` wrote, or a new name");
        return;
    }
    error_in(&database->failure, database->path, "%s", sqlite3_errmsg(database->sqlite));
    if (code == SQLITE_FULL || code == SQLITE_IOERR)
        error_hint(&database->failure, "check the disk and its free space");
    else if (code == SQLITE_BUSY)
        error_hint(&database->failure, "close the other program that has this file open");
    else if (code == SQLITE_CORRUPT)
        error_hint(&database->failure,
                   "if it is a copy, copy it again with any -wal file beside it");
}

static sqlite3_stmt *prepare(Database *database, const char *sql) {
    for (size_t i = 0; i < database->prepared_count; i++)
        if (database->prepared[i].sql == sql)
            return database->prepared[i].statement;
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(database->sqlite, sql, -1, &statement, NULL) != SQLITE_OK)
        database_fail(database);
    else
        ARENA_PUSH(&database->arena, database->prepared, database->prepared_count,
                   (PreparedStatement){.sql = sql, .statement = statement});
    return statement;
}

sqlite3_stmt *database_query(Database *database, const char *sql, const SqlValue *values,
                             size_t count) {
    sqlite3_stmt *statement = database->failed ? NULL : prepare(database, sql);
    for (int i = 0; statement && i < (int)count; i++) {
        if (values[i].type == SQLITE_INTEGER)
            sqlite3_bind_int64(statement, i + 1, values[i].integer);
        else if (values[i].type == SQLITE_FLOAT)
            sqlite3_bind_double(statement, i + 1, values[i].real);
        else if (values[i].type == SQLITE_BLOB)
            sqlite3_bind_blob64(statement, i + 1, values[i].blob.bytes ? values[i].blob.bytes : "",
                                values[i].blob.size, SQLITE_STATIC);
        else
            sqlite3_bind_text(statement, i + 1, values[i].text, -1, SQLITE_STATIC);
    }
    return statement;
}

bool database_next(Database *database, sqlite3_stmt *statement) {
    int result = statement ? sqlite3_step(statement) : SQLITE_DONE;
    if (result == SQLITE_ROW)
        return true;
    if (result != SQLITE_DONE)
        database_fail(database);
    sqlite3_reset(statement);
    return false;
}

int64_t database_run(Database *database, const char *sql, const SqlValue *values, size_t count) {
    sqlite3_stmt *statement = database_query(database, sql, values, count);
    if (!database_next(database, statement))
        return 0;
    int64_t first = sqlite3_column_int64(statement, 0);
    while (database_next(database, statement)) {
    }
    return first;
}

Names database_run_names(Database *database, const char *sql, const SqlValue *values, size_t count,
                         Arena *arena) {
    Names names = {0};
    sqlite3_stmt *statement = database_query(database, sql, values, count);
    while (database_next(database, statement)) {
        const char *text = (const char *)sqlite3_column_text(statement, 0);
        names_add(&names, arena, text_copy(arena, text ? text : ""));
    }
    return names;
}

const char *database_run_text(Database *database, const char *sql, const SqlValue *values,
                              size_t count, Arena *arena) {
    Names texts = database_run_names(database, sql, values, count, arena);
    return texts.count > 0 ? texts.items[0] : NULL;
}

bool database_has_table(Database *database, const char *name) {
    return database_run(database, "SELECT count(*) FROM pragma_table_info(?)", VALUES(TEXT(name))) >
           0;
}

void database_run_script(Database *database, const char *sql) {
    if (!database->failed && sqlite3_exec(database->sqlite, sql, NULL, NULL, NULL) != SQLITE_OK)
        database_fail(database);
}

/* A reader uses a savepoint, because one of an older format is inside a transaction already. */
void database_begin(Database *database) {
    database->changes_at_begin = sqlite3_total_changes64(database->sqlite);
    database_run(database, database->lock.held ? "BEGIN IMMEDIATE" : "SAVEPOINT reading",
                 NO_VALUES);
}

bool database_check(Database *database, Error *error) {
    Error why;
    if (!database->lock.held && !file_watch_check(&database->watch, &why)) {
        error_hint(&why, "try again");
        database_refuse(database, &why);
    }
    if (database->failed)
        *error = database->failure;
    return !database->failed;
}

bool database_commit(Database *database, Error *error) {
    if (!database->lock.held) {
        sqlite3_exec(database->sqlite, "RELEASE reading", NULL, NULL, NULL);
        return database_check(database, error);
    }
    Error why;
    if (!file_watch_check(&database->watch, &why)) {
        database_recover(database); /* this is the cause of any other failure */
        database_refuse(database, &why);
    }
    if (database->is_stamped &&
        sqlite3_total_changes64(database->sqlite) != database->changes_at_begin)
        database_run(database,
                     "UPDATE commit_stamp SET stamp = CAST(substr(stamp, 1, 16) || "
                     "substr(stamp, 25) || randomblob(8) AS BLOB)",
                     NO_VALUES);
    database_run(database, "COMMIT", NO_VALUES);
    if (database->failed)
        sqlite3_exec(database->sqlite, "ROLLBACK", NULL, NULL, NULL);
    return database_check(database, error);
}

void database_refuse(Database *database, const Error *why) {
    if (!database->failed)
        database->failure = *why;
    database->failed = true;
}

void database_report_damage(Database *database, const char *what) {
    Error why;
    error_in(&why, database->path, "this file is damaged: %s", what);
    error_hint(&why, "use a backup that no other program has edited");
    database_refuse(database, &why);
}

void database_recover(Database *database) {
    database->failed = false;
}
