/* Numbers in a column of text. One decimal mark and one unit hold for the whole column, and a
 * column that could be read in two ways is an error rather than a guess. */
#pragma once

#include "data/tables/cell_numbers.h"
#include "data/tables/decimal_mark.h"
#include "data/tables/totals.h"

/* Fills `out_numbers` with one number for each row, NAN where it is missing. It reads percentages,
 * amounts of money, flagged values, and TRUE and FALSE. On success, the table's notes say which of
 * those it met, and warn of codes such as -9999. */
bool table_numbers(const TextTable *table, size_t column, double *out_numbers, Error *error);
