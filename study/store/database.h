/* A study's SQLite file, and statements on it.
 *
 * The first failure sticks: later statements do nothing, and database_commit or database_check
 * reports it. So a run of statements needs one check, at its end. */
#pragma once

#include "base/file.h"
#include "study/store/row.h"

#include <sqlite3.h>
#include <stdint.h>

typedef struct {
    const char *sql;
    sqlite3_stmt *statement;
} Prepared;

typedef struct {
    Arena arena;
    const char *path;
    sqlite3 *sqlite;
    FileLock lock;
    Prepared *prepared;
    size_t prepared_count;
    bool failed;
    Error failure;
} Database;

typedef enum {
    DATABASE_READ,   /* safe while another process records */
    DATABASE_RECORD, /* creates the file if need be, and shuts other recorders out */
    DATABASE_EDIT,   /* the same, but not a byte changes unless a row does */
} DatabaseMode;

/* A file that is not ours, or is from a newer version, is refused and left as it is. */
Database *database_open(const char *path, DatabaseMode mode, Error *error);
void database_close(Database *database);

/* A parameter. NAN and a NULL text are SQL's NULL. */
typedef struct {
    int type;
    union {
        int64_t integer;
        double real;
        const char *text;
        Bytes blob;
    };
} Value;

#define INTEGER(number) ((Value){SQLITE_INTEGER, {.integer = (int64_t)(number)}})
#define REAL(number) ((Value){SQLITE_FLOAT, {.real = (double)(number)}})
#define TEXT(string) ((Value){SQLITE_TEXT, {.text = (string)}})
#define BLOB(data, size) ((Value){SQLITE_BLOB, {.blob = {(const char *)(data), size}}})
#define NO_VALUE TEXT(NULL)
#define VALUES(...) (const Value[]){__VA_ARGS__}, COUNT_OF(((const Value[]){__VA_ARGS__}))
#define NO_VALUES NULL, 0

/* Binds a statement, for database_next. `sql` is prepared once and then known by its address, so
 * it must outlive the database. */
sqlite3_stmt *database_query(Database *database, const char *sql, const Value *values,
                             size_t count);

/* Steps to the next row. It must be called until it returns false. */
bool database_next(Database *database, sqlite3_stmt *statement);

/* Runs a statement to its end. Returns the first column of its first row, or 0. */
int64_t database_run(Database *database, const char *sql, const Value *values, size_t count);
void database_run_script(Database *database, const char *sql);

/* Empty for NULL. It lasts until the next step. */
const char *database_text(sqlite3_stmt *statement, int column);

/* NAN for NULL. */
double database_real(sqlite3_stmt *row, int column);

void database_begin(Database *database);

/* Makes the transaction durable, or rolls it back and reports what failed. */
bool database_commit(Database *database, Error *error);
bool database_check(Database *database, Error *error);

/* Fails the transaction for a reason of ours. */
void database_refuse(Database *database, const Error *why);

/* Forgets a failure that has been rolled back, so that the work can be tried again. */
void database_recover(Database *database);
