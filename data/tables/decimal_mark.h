/* Decides whether a column's numbers have decimal points or decimal commas. */
#pragma once

#include "data/tables/table_cells.h"
#include "data/tables/text_table.h"

/* The mark that the numbers of a column have. Its words are ignored. If they read differently under
 * the two marks, the table's other columns decide, and if those do not, it is an error. */
bool table_decimal_mark(const TextTable *table, size_t column, DecimalMark *out_mark, Error *error);

/* The mark of all the columns that have one; DECIMAL_UNKNOWN if there is none, or they differ. */
FileMark table_file_mark(const TextTable *table);
