/* SQL statements and transactions on an open database. database.h opens one.
 *
 *     sqlite3_stmt *row = database_query(database, "SELECT name FROM participants WHERE slot = ?",
 *                                        VALUES(INTEGER(slot)));
 *     while (database_next(database, row))
 *         puts(row_text(row, "name"));
 *     return database_check(database, error);
 *
 * The first failure is remembered: later statements do nothing, and database_commit or
 * database_check reports it. So a series of statements needs only one check, at its end. */
#pragma once

#include "base/file.h"
#include "base/text.h"
#include "study/store/file_watch.h"
#include "study/store/query_row.h"
#include "study/store/temporary_files.h"

#include <sqlite3.h>
#include <stdint.h>

typedef struct {
    const char *sql;
    sqlite3_stmt *statement;
} PreparedStatement;

typedef struct {
    Arena arena;
    const char *path;
    sqlite3 *sqlite;
    FileLock lock;         /* held unless the file is only read */
    const char *kept_copy; /* if opening upgraded the file, the copy of it as it was; or NULL */
    const char *rescue;    /* if its file has been rescued, what to tell the user; or NULL */
    Names finished_withdrawals; /* their rows of unfinished_withdrawals, deleted since it opened */
    TemporaryFiles temporary_files;
    FileWatch watch;          /* of a file that is written with a log, or read without locks */
    bool is_stamped;          /* it has the table commit_stamp */
    int64_t changes_at_begin; /* SQLite's count of changed rows, when the transaction began */
    PreparedStatement *prepared;
    size_t prepared_count;
    bool failed;
    Error failure;
} Database;

/* A statement's parameter. NAN and a NULL text are SQL's NULL. */
typedef struct {
    int type;
    union {
        int64_t integer;
        double real;
        const char *text;
        Bytes blob;
    };
} SqlValue;

#define INTEGER(number) ((SqlValue){.type = SQLITE_INTEGER, .integer = (int64_t)(number)})
#define REAL(number) ((SqlValue){.type = SQLITE_FLOAT, .real = (double)(number)})
#define TEXT(string) ((SqlValue){.type = SQLITE_TEXT, .text = (string)})
#define BLOB(data, size) ((SqlValue){.type = SQLITE_BLOB, .blob = {(const char *)(data), size}})
#define NO_VALUE TEXT(NULL)
#define VALUES(...) (const SqlValue[]){__VA_ARGS__}, COUNT_OF(((const SqlValue[]){__VA_ARGS__}))
#define NO_VALUES NULL, 0

/* A column of the current row, as a parameter. It lasts until the next row. */
SqlValue sql_value_of_column(sqlite3_stmt *row, int column);

/* The name of a table or a column, in quotes. */
const char *sql_quote_name(const char *name, Arena *arena);

/* The URI by which SQLite opens this file, whatever characters its name has. */
const char *sql_file_uri(const char *path, Arena *arena);

/* Binds a statement, for database_next. `sql` is prepared once and then known by its address, so
 * it must outlive the database. */
sqlite3_stmt *database_query(Database *database, const char *sql, const SqlValue *values,
                             size_t count);

/* Steps to the next row. It must be called until it returns false. */
bool database_next(Database *database, sqlite3_stmt *statement);

/* These run a statement to its end, and return the first column of its first row, or 0; the same
 * as text, or NULL; and the first column of every row. */
int64_t database_run(Database *database, const char *sql, const SqlValue *values, size_t count);
const char *database_run_text(Database *database, const char *sql, const SqlValue *values,
                              size_t count, Arena *arena);
Names database_run_names(Database *database, const char *sql, const SqlValue *values, size_t count,
                         Arena *arena);

/* Any number of statements, with no parameters. `sql` need not outlive the call. */
void database_run_script(Database *database, const char *sql);

bool database_has_table(Database *database, const char *name);

/* In a file that is only read, a transaction makes all its queries see the same moment. */
void database_begin(Database *database);

/* Makes the transaction durable, or rolls it back and reports what failed. It fails if another
 * program has deleted or replaced the file. */
bool database_commit(Database *database, Error *error);
bool database_check(Database *database, Error *error);

/* Fails the transaction, with SQLite's latest error or for a reason of ours. */
void database_fail(Database *database);
void database_refuse(Database *database, const Error *why);

/* Fails because rows are not as the program writes them. `what` says how. */
void database_report_damage(Database *database, const char *what);

/* Forgets a failure that has been rolled back, so that the work can be tried again. */
void database_recover(Database *database);
