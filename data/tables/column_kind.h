/* Tells a column of numbers from a column of words, for readers that take either. */
#pragma once

#include "data/tables/text_table.h"

typedef enum {
    COLUMN_OF_WORDS,
    COLUMN_OF_NUMBERS, /* more numbers than words, so that a word in it is a mistake */
    COLUMN_OF_TRUTHS,  /* only TRUE, FALSE and missing values */
    COLUMN_EMPTY,      /* only missing values */
} ColumnKind;

ColumnKind table_column_kind(const TextTable *table, size_t column);

/* Whether `NA` is a value of this column of words, as it is for Namibia among the codes of other
 * countries. Adds a note if the column has it, and that is so or is in doubt. */
bool table_na_is_level(const TextTable *table, size_t column);

/* Whether it has whole numbers of which some start with 0, as the code 01001 does. */
bool table_column_has_codes(const TextTable *table, size_t column);
