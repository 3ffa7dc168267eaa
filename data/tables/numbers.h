/* Numbers in a column of text. One decimal mark holds for the whole column, and a column that
 * reads differently under the two is an error rather than a guess. */
#pragma once

#include "data/tables/text_table.h"

/* True for an empty cell, and for NA and its other spellings. */
bool cell_is_missing(const char *cell);

/* Allows thousands to be grouped by the other mark, spaces or apostrophes. NAN if missing. */
bool cell_to_number(const char *cell, DecimalMark mark, double *out_number);

/* Fills `out_numbers` with one number for each row, NAN where it is missing. */
bool table_numbers(const TextTable *table, size_t column, double *out_numbers, Error *error);

/* The mark that the numbers of a column have. Its words are ignored. */
bool table_decimal_mark(const TextTable *table, size_t column, DecimalMark *out_mark, Error *error);

/* Fails if the last row is a spreadsheet's totals: it is named so, and has some column's sum. */
bool table_lacks_totals(const TextTable *table, Error *error);
