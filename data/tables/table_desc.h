/* Which table to read, and what the user has said about it. Only `path` is needed:
 *
 *     table_read(&(TableDesc){.path = "values.csv"}, arena, &table, error)
 *
 * technique/table_settings.h makes one from a protocol's settings. */
#pragma once

#include "base/file.h"
#include "base/text.h"

typedef enum { DECIMAL_UNKNOWN, DECIMAL_POINT, DECIMAL_COMMA } DecimalMark;

/* In place of a delimiter: each line is one cell. */
#define TABLE_NO_DELIMITER '\n'

/* Keeps the rows whose cell in this column is one of the values. In a column of numbers, a value
 * may be a range, such as 20-40. */
typedef struct {
    const char *column;
    Names values;
} RowCondition;

/* A row is kept if it meets all of them. */
typedef struct {
    RowCondition *items;
    size_t count;
} RowConditions;

/* A list that takes a line for everything that is guessed, skipped or dropped. It may belong to
 * something that outlives the table, such as a dataset. */
typedef struct {
    Names *lines; /* NULL if nobody will read them */
    Arena *arena; /* that holds the list */
} TableNotes;

/* Whatever is zero or NULL is found from the file. */
typedef struct {
    const char *path;
    Bytes bytes; /* if there are any, they are read in place of the file */
    const char *sheet;
    const char *encoding;
    char delimiter;
    size_t header_line;
    size_t first_line, last_line; /* of the rows of data */
    DecimalMark decimal;
    Names missing_values; /* beyond the usual spellings */
    RowConditions where;
    Names known_columns; /* that the caller may ask for; they help to find the header */
    size_t max_rows;     /* after `where`; 0 for TABLE_MAX_ROWS */
    /* A column may hold words in some rows and numbers in others, as in a trial table. Such a row
     * is then never taken for labels or for a note. */
    bool mixes_words_and_numbers;
    TableNotes notes;
} TableDesc;

/* Adds "FILE: text", with the file's name but not its folder, unless that line is there already. */
void table_note(TableNotes notes, const char *path, const char *format, ...) PRINTF_LIKE(3);

#define TABLE_WARNING "warning: "

/* The same for what may well be a mistake. The line starts with TABLE_WARNING. */
void table_warn(TableNotes notes, const char *path, const char *format, ...) PRINTF_LIKE(3);
