#include "study/store/csv_table_definition.h"

#include <assert.h>
#include <sqlite3.h>

const char *sql_format(Arena *arena, const char *format, const char *text) {
    char *sql = sqlite3_mprintf(format, text);
    assert(sql);
    const char *copy = text_copy(arena, sql);
    sqlite3_free(sql);
    return copy;
}

static const char *query_of(const CsvTable *table, bool with_computed, Arena *arena) {
    Text sql = text_start(arena);
    for (const CsvColumn *column = table->columns; column->name; column++)
        if (with_computed || !column->computed)
            text_add(&sql, "%s\n    %s AS %s", sql.length ? "," : "SELECT", column->sql,
                     sql_format(arena, "\"%w\"", column->name));
    text_add(&sql, "\n%s", table->source);
    return sql.chars;
}

const char *csv_table_query(const CsvTable *table, Arena *arena) {
    return query_of(table, true, arena);
}

const char *csv_table_view_query(const CsvTable *table, Arena *arena) {
    return query_of(table, false, arena);
}
