/* Finds the different texts of a column, in time that is linear in its length. */
#pragma once

#include "data/tables/text_table.h"

/* Gives each row the position of its text among those that are returned, which are in the order of
 * their first rows and point into the table. */
Names table_distinct_cells(const TextTable *table, size_t column, uint32_t *out_positions,
                           Arena *arena);

/* Whether each cell is longer than the one above, or else sorts after it, as ids that count up do.
 * No text then comes twice. */
bool table_column_counts_up(const TextTable *table, size_t column);
