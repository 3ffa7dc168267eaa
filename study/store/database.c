#include "study/store/database.h"

#include "base/resource.h"

#include <math.h>
#include <string.h>

enum { APPLICATION_ID = 0x5654524C /* "VTRL" */, FORMAT = 1, PATIENCE_MS = 10000 };

static void fail(Database *database) {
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
        fail(database);
    else
        ARENA_PUSH(&database->arena, database->prepared, database->prepared_count,
                   (Prepared){sql, statement});
    return statement;
}

sqlite3_stmt *database_query(Database *database, const char *sql, const Value *values,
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
        fail(database);
    sqlite3_reset(statement);
    return false;
}

int64_t database_run(Database *database, const char *sql, const Value *values, size_t count) {
    sqlite3_stmt *statement = database_query(database, sql, values, count);
    if (!database_next(database, statement))
        return 0;
    int64_t first = sqlite3_column_int64(statement, 0);
    while (database_next(database, statement)) {
    }
    return first;
}

void database_run_script(Database *database, const char *sql) {
    if (!database->failed && sqlite3_exec(database->sqlite, sql, NULL, NULL, NULL) != SQLITE_OK)
        fail(database);
}

const char *database_text(sqlite3_stmt *statement, int column) {
    const unsigned char *text = sqlite3_column_text(statement, column);
    return text ? (const char *)text : "";
}

void database_begin(Database *database) {
    database_run(database, database->lock.held ? "BEGIN IMMEDIATE" : "BEGIN", NO_VALUES);
}

bool database_check(Database *database, Error *error) {
    if (database->failed)
        *error = database->failure;
    return !database->failed;
}

bool database_commit(Database *database, Error *error) {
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

void database_recover(Database *database) {
    database->failed = false;
}

static bool create_tables(Database *database, Error *error) {
    database_begin(database);
    database_run_script(database, resource_find("study/store/format-1.sql").bytes);
    database_run_script(database,
                        text_format(&database->arena,
                                    "PRAGMA application_id = %d; PRAGMA user_version = %d",
                                    APPLICATION_ID, FORMAT));
    return database_commit(database, error);
}

static bool check_format(Database *database, DatabaseMode mode, Error *error) {
    int64_t application = database_run(database, "PRAGMA application_id", NO_VALUES);
    int64_t format = database_run(database, "PRAGMA user_version", NO_VALUES);
    int64_t tables = database_run(database, "SELECT count(*) FROM sqlite_master", NO_VALUES);
    if (!database_check(database, error))
        return false;
    if (mode != DATABASE_READ && application == 0 && format == 0 && tables == 0)
        return create_tables(database, error);
    if (application != APPLICATION_ID) {
        error_in(error, database->path, "this is not a vistrial database");
        return error_hint(error, "give the file that `run` or `simulate` wrote, or a new name");
    }
    if (format > FORMAT) {
        error_in(error, database->path,
                 "this file has format %lld, and this vistrial reads up to %d", (long long)format,
                 FORMAT);
        return error_hint(error, "use the newer vistrial that wrote it");
    }
    return true;
}

static bool connect_to(Database *database, DatabaseMode mode, Error *error) {
    /* The prefix keeps names such as ":memory:" and "file:x" ordinary files. */
    const char *path =
        text_format(&database->arena, "%s%s", database->path[0] == '/' ? "" : "./", database->path);
    if (sqlite3_open_v2(path, &database->sqlite, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX,
                        NULL) != SQLITE_OK)
        fail(database);
    sqlite3_busy_timeout(database->sqlite, PATIENCE_MS);
    sqlite3_db_config(database->sqlite, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    if (!check_format(database, mode, error))
        return false;
    sqlite3_db_config(database->sqlite, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
    database_run_script(
        database,
        mode == DATABASE_READ
            ? "PRAGMA query_only = ON"
            : "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON");
    if (mode == DATABASE_RECORD)
        database_run_script(database, "PRAGMA journal_mode = WAL");
    return database_check(database, error);
}

static void release(Database *database) {
    for (size_t i = 0; i < database->prepared_count; i++)
        sqlite3_finalize(database->prepared[i].statement);
    sqlite3_close(database->sqlite);
    file_unlock(
        &database->lock); /* last: closing any descriptor of the file drops SQLite's locks */
    Arena arena = database->arena;
    arena_clear(&arena);
}

Database *database_open(const char *path, DatabaseMode mode, Error *error) {
    Arena arena = {0};
    Database *database = ARENA_NEW(&arena, Database, 1);
    database->arena = arena;
    database->path = text_copy(&database->arena, path);
    bool ok = (mode != DATABASE_READ && !file_exists(path)) || file_check_readable(path, error);
    ok = ok && (mode == DATABASE_READ || file_lock(path, &database->lock, error));
    if (ok && connect_to(database, mode, error))
        return database;
    release(database);
    return NULL;
}

void database_close(Database *database) {
    if (!database)
        return;
    /* Leave one file that can be copied alone and read from read-only media. If someone is still
     * reading it, it stays in write-ahead mode, which loses nothing. */
    if (database->lock.held) {
        sqlite3_busy_timeout(database->sqlite, 0);
        sqlite3_exec(database->sqlite, "ROLLBACK", NULL, NULL, NULL);
        sqlite3_exec(database->sqlite, "PRAGMA journal_mode = DELETE", NULL, NULL, NULL);
    }
    release(database);
}

double database_real(sqlite3_stmt *row, int column) {
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NAN
                                                           : sqlite3_column_double(row, column);
}
