/* Where a file's header and data are, and what its columns hold, judged from its first rows. */
#pragma once

#include "data/tables/top_rows.h"

typedef struct {
    char delimiter;
    size_t header_line;
    size_t first_line; /* what lies between the header and this line is not data */
    TopRows rows;
    RowSpan data; /* among those rows */
} TableLayout;

/* Adds a note about whatever it guesses. */
bool table_layout_find(const TableFile *file, const TableDesc *desc, Arena *scratch,
                       TableLayout *out_layout, Error *error);
