/* Tables that are made of parts of another. They keep its settings, its notes and its lines. */
#pragma once

#include "data/tables/text_table.h"

/* The rows for which `keep` is true. The cells are shared. */
TextTable table_keep_rows(const TextTable *table, const bool *keep, Arena *arena);

/* Turns one row on its side. The result has a row for each named column other than `label_column`,
 * with that name in its first column and the cell in its second. The second is called by the row's
 * cell in `label_column`. */
TextTable table_row_as_column(const TextTable *table, size_t row, size_t label_column,
                              Arena *arena);
