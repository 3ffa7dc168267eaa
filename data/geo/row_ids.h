/* The ways in which a table's cells may spell the ids of its rows. */
#pragma once

#include "data/tables/text_table.h"

typedef struct {
    Names ids;       /* one for each row */
    const char *how; /* for a note; NULL if they are the cells of one column as they stand */
} RowIds;

typedef struct {
    RowIds *items;
    size_t count;
} RowIdSpellings;

/* For one column: its cells, and after them each part of keys such as "A,PC,DE". For several: their
 * cells joined in the usual ways, and with the zeros that a spreadsheet drops put back. */
RowIdSpellings row_id_spellings(const TextTable *table, const size_t *columns, size_t column_count,
                                Arena *arena);
