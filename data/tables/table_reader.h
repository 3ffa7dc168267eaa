/* Delimited text as people save it: any common encoding, commas, semicolons, tabs or bars, blank
 * rows, and a title above the header. Cells stay text, without the spaces around them. */
#pragma once

#include "base/file.h"
#include "base/text.h"

/* A spreadsheet has no more columns than this either. */
enum { TABLE_MAX_ROWS = 20 * 1000 * 1000, TABLE_MAX_COLUMNS = 16384 };

typedef struct {
    const char *path;
    const char *encoding;
    char delimiter;
    Names columns;
    size_t header_line;
    size_t row_count;
    size_t *row_lines;    /* where each row starts in the file */
    size_t *cell_offsets; /* into `chars`, row by row */
    char *chars;
} TextTable;

/* `known_column`, which may be NULL, helps to tell the header from a title above it. */
bool table_read(const char *path, const char *known_column, Arena *arena, TextTable *out_table,
                Error *error);

/* For a caller that will refuse more than `max_rows`: refuses a file that has far more lines than
 * that, before it is held in memory. */
bool table_check_length(const char *path, size_t max_rows, Error *error);

bool table_parse(Bytes bytes, const char *path, const char *known_column, Arena *arena,
                 TextTable *out_table, Error *error);

/* Letter case is ignored unless it tells two columns apart. */
bool table_column(const TextTable *table, const char *name, size_t *out_column, Error *error);

const char *table_cell(const TextTable *table, size_t row, size_t column);

/* The column of a place in a table counts cells, as a spreadsheet does. */
Place table_place(const TextTable *table, size_t row, size_t column);
