/* Reads a column of a table as the levels of a factor. */
#pragma once

#include "analysis/data_frame.h"
#include "data/tables/text_table.h"

/* Levels are sorted by size if all are numbers, and otherwise by their text. They keep their
 * spelling, except that a plain number loses idle zeros at its end. Among words only an empty cell,
 * NA and the table's `missing_values` are missing: "none" may well be a level. */
CodedLevels table_levels(const TextTable *table, size_t column, Arena *arena);

/* For a column that only tells whose each row is. The levels are in no order. There are none if no
 * two rows share one. */
CodedLevels table_repeated_ids(const TextTable *table, size_t column, Arena *arena);
