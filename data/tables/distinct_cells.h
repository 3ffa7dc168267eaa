/* Finds the different texts of a column, in time that is linear in its length. */
#pragma once

#include "data/tables/text_table.h"

/* Gives each row the position of its text among those that are returned, which are in the order of
 * their first rows and point into the table. */
Names table_distinct_cells(const TextTable *table, size_t column, uint32_t *out_positions,
                           Arena *arena);

/* A quick test for ids that number the rows, in order or shuffled. If it is true, no text comes
 * twice; if it is false, one may or may not. */
bool table_column_numbers_rows(const TextTable *table, size_t column);
