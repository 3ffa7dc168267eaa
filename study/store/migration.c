#include "study/store/migration.h"

#include "base/resource.h"

#include <assert.h>
#include <ctype.h>
#include <sha2.h>
#include <string.h>

static const char *scripts_after(int format, Arena *arena) {
    assert(format >= 0 && format < DATABASE_FORMAT);
    Text scripts = text_start(arena);
    while (++format <= DATABASE_FORMAT) {
        Bytes script = resource_find(text_format(arena, "study/store/format-%d.sql", format));
        assert(script.bytes);
        text_add(&scripts, "%s\n", script.bytes);
    }
    return scripts.chars;
}

/* The SQL function sha256(blob), for the scripts. */
static void sql_sha256(sqlite3_context *context, int count, sqlite3_value **arguments) {
    assert(count == 1);
    const uint8_t *bytes = sqlite3_value_blob(arguments[0]);
    size_t size = (size_t)sqlite3_value_bytes(arguments[0]);
    char hash[SHA256_DIGEST_STRING_LENGTH];
    SHA256Data(bytes ? bytes : (const uint8_t *)"", size, hash);
    sqlite3_result_text(context, hash, -1, SQLITE_TRANSIENT);
}

/* SQLite will not drop a column that a view uses. So all views, a researcher's too, are set aside
 * in the table saved_views, where a script can correct their SQL. */
static void set_views_aside(Database *database, Arena *scratch) {
    database_run_script(database, "CREATE TEMP TABLE saved_views AS "
                                  "SELECT name, sql FROM main.sqlite_master WHERE type = 'view'");
    Names views = database_run_names(database, "SELECT name FROM saved_views", NO_VALUES, scratch);
    for (size_t i = 0; i < views.count; i++)
        database_run_script(database, text_format(scratch, "DROP VIEW main.%s",
                                                  sql_quote_name(views.items[i], scratch)));
}

static void run_each(Database *database, Names statements) {
    for (size_t i = 0; i < statements.count; i++)
        database_run_script(database, statements.items[i]);
}

void migration_apply(Database *database, int from_format) {
    assert(database->failed || !sqlite3_get_autocommit(database->sqlite));
    Arena scratch = {0};
    sqlite3_create_function(database->sqlite, "sha256", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                            sql_sha256, NULL, NULL);
    set_views_aside(database, &scratch);
    database_run_script(database, scripts_after(from_format, &scratch));
    run_each(database,
             database_run_names(database, "SELECT sql FROM saved_views", NO_VALUES, &scratch));
    database_run_script(database, text_format(&scratch,
                                              "DROP TABLE saved_views; PRAGMA application_id = %d; "
                                              "PRAGMA user_version = %d",
                                              DATABASE_APPLICATION_ID, DATABASE_FORMAT));
    arena_clear(&scratch);
}

/* The words of a script, without those of its comments. */
static Names words_of(const char *sql, Arena *arena) {
    Names words = {0};
    while (*sql) {
        int length = 0;
        while (isalnum((unsigned char)sql[length]) || sql[length] == '_')
            length++;
        if (length > 0)
            names_add(&words, arena, text_format(arena, "%.*s", length, sql));
        else
            length = sql[0] == '-' && sql[1] == '-' ? (int)strcspn(sql, "\n") : 1;
        sql += length;
    }
    return words;
}

static void copy_table_to_overlay(Database *database, const char *table, Arena *scratch) {
    run_each(database, database_run_names(database,
                                          "SELECT sql FROM original.sqlite_master WHERE tbl_name = "
                                          "? AND type IN ('table', 'index') AND sql IS NOT NULL "
                                          "ORDER BY type = 'index'",
                                          VALUES(TEXT(table)), scratch));
    database_run_script(
        database,
        text_format(scratch, "INSERT INTO main.%s SELECT * FROM original.%s", table, table));
}

void migration_apply_to_overlay(Database *database, const char *read_only_uri, int from_format) {
    Arena scratch = {0};
    database_run(database, "ATTACH ? AS original", VALUES(TEXT(read_only_uri)));
    database_run_script(database, "BEGIN");
    if (database_run(database, "PRAGMA original.user_version", NO_VALUES) != from_format) {
        Error why;
        error_in(&why, database->path, "another vistrial has just upgraded this file");
        error_hint(&why, "try again");
        database_refuse(database, &why);
    }
    Names named = words_of(scripts_after(from_format, &scratch), &scratch);
    Names tables =
        database_run_names(database, "SELECT name FROM original.sqlite_master WHERE type = 'table'",
                           NO_VALUES, &scratch);
    for (size_t i = 0; i < tables.count; i++)
        if (names_find(named, tables.items[i]) != NOT_FOUND)
            copy_table_to_overlay(database, tables.items[i], &scratch);
    migration_apply(database, from_format);
    int result = sqlite3_errcode(database->sqlite);
    if (database->failed && (result == SQLITE_FULL || result == SQLITE_IOERR))
        error_hint(&database->failure, "reading a file of an older format needs some free space "
                                       "in its folder");
    arena_clear(&scratch);
}
