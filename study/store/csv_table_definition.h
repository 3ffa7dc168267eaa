/* A table that analysts get, as a query of the database. One definition gives its CSV file, its
 * view in the database and its rows of the dictionary. csv_tables.h lists the tables. */
#pragma once

#include "base/text.h"

typedef struct {
    const char *name, *unit, *description;
    const char *sql; /* an expression over the table's source */
    int decimals;    /* of real numbers; 0 for as many as it takes */
    /* It needs a function of study/export/measure_functions.h. Other programs lack those, so the
     * view leaves the column out. */
    bool computed;
} CsvColumn;

typedef struct {
    const char *name;
    const CsvColumn *columns; /* ends with a NULL name */
    const char *source;       /* the rest of the query, starting with FROM */
} CsvTable;

/* The query's columns have the names of the table's, in the same order. */
const char *csv_table_query(const CsvTable *table, Arena *arena);

/* The same, without the computed columns. */
const char *csv_table_view_query(const CsvTable *table, Arena *arena);

/* As sqlite3_mprintf, which quotes %Q as a string and "%w" as a name. */
const char *sql_format(Arena *arena, const char *format, const char *text);
