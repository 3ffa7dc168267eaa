/* A table whose cells are text, held column by column. table_reader.h reads one. */
#pragma once

#include "data/tables/table_desc.h"

/* A spreadsheet has no more columns than this either. */
enum { TABLE_MAX_ROWS = 20 * 1000 * 1000, TABLE_MAX_COLUMNS = 16384 };

typedef struct {
    const char *path;
    const char *encoding;
    const char *sheet; /* NULL unless it is a workbook */
    char delimiter;
    DecimalMark decimal;
    Names missing_values;
    Names columns; /* a name may be empty, or repeated */
    size_t header_line;
    size_t row_count;
    /* Those of the TableDesc, or else a list of the table's own. Reading a column adds to them. */
    TableNotes notes;
    struct TableCells *cells;
} TextTable;

/* Letter case is ignored unless it tells two columns apart. A name that is repeated is an error.
 * A label from a second header row also finds its column, and so does `column 3`. */
bool table_column(const TextTable *table, const char *name, size_t *out_column, Error *error);

/* The column, from 0, that a name such as `column 3` stands for; NOT_FOUND for other names. */
size_t column_position_in(const char *name);

const char *column_position_name(size_t column, Arena *arena);

/* Its name in the header, or else its position. */
const char *table_column_name(const TextTable *table, size_t column);

/* False for a column that has no name and starts empty, as those that only space a sheet do. */
bool table_column_is_listed(const TextTable *table, size_t column);

/* Whether the column is no column of the file, but a part of its first (joined_key.h). */
bool table_column_is_key_part(const TextTable *table, size_t column);

const char *table_cell(const TextTable *table, size_t row, size_t column);

/* Where the row starts in the file. */
size_t table_line(const TextTable *table, size_t row);

/* The column of a place in a table counts cells, as a spreadsheet does. */
Place table_place(const TextTable *table, size_t row, size_t column);
