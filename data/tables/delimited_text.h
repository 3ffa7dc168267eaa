/* A table as delimited text, before it is split into cells. */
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
    const size_t *record_lines; /* for JSON, the line of the file that has each record; or NULL */
} TableFile;
