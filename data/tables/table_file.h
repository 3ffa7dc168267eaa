/* Turns the file that holds a table into delimited text in UTF-8, for table_reader.c. */
#pragma once

#include "data/tables/table_desc.h"

/* The reader finds its cells by offsets of 32 bits. */
#define TABLE_MAX_BYTES ((size_t)UINT32_MAX - 1)

typedef struct {
    /* Valid UTF-8 with no byte-order mark and no NUL, followed by a NUL. Lines end with LF, CRLF or
     * CR. The reader overwrites it, and the table's cells point into it. */
    char *text;
    size_t length; /* at most TABLE_MAX_BYTES */
    const char *encoding;
    const char *sheet; /* the one that was read; NULL unless it is a workbook */
    /* The file has typed cells, as a workbook or JSON has. The text then has commas between cells,
     * decimal points in numbers, and one record for each row of the sheet, empty rows included.
     * Messages count records as lines. */
    bool from_cells;
} TableFile;

/* Uses the `path`, `bytes`, `sheet` and `encoding` of `desc`, and adds to its `notes`. The arena
 * lives as long as the table, so nothing but the result should be left in it. */
bool table_file_load(const TableDesc *desc, Arena *arena, TableFile *out_file, Error *error);
