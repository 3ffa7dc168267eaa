/* Reads one cell as a number. numbers.h reads a whole column, and decides what its cells mean. */
#pragma once

#include "data/tables/table_desc.h"

/* True for an empty cell, and for NA and its other usual spellings. */
bool cell_is_missing(const char *cell);

/* True for what statistical offices and spreadsheets write in place of a number, such as (X), [c],
 * `: z`, ** or #DIV/0!. Outside a column of numbers, some of these are words. */
bool cell_is_shorthand(const char *cell);

/* Whether it is one of the values, by its spelling or as a number: -9999 finds -9999.0. */
bool cell_is_among(const char *cell, Names values);

/* 1 for TRUE and 0 for FALSE, in any case and in the usual languages of spreadsheets; else -1. */
int cell_truth(const char *cell);

/* Digits with perhaps a sign, a decimal point and an exponent, and nothing else. */
bool cell_to_plain_number(const char *cell, double *out_number);

/* Allows thousands to be grouped by the other mark, spaces or apostrophes. The number is NAN
 * if the cell is missing, and on failure. */
bool cell_to_number(const char *cell, DecimalMark mark, double *out_number);

/* A number with what stands around it. */
typedef struct {
    double value;      /* 5 for 5% */
    const char *unit;  /* % or a currency; NULL if there is none */
    const char *flags; /* the rest of the cell, as in `12.3 b` or `12.3 (p)`; NULL if none */
    bool flags_touch;  /* they are bare letters with no space before them */
    char bound;        /* + or - after the number, as in the US Census's 250,000+; or 0 */
} CellNumber;

/* False for a missing value too. */
bool cell_read_number(const char *cell, DecimalMark mark, CellNumber *out_number);

/* Whether cell_read_number takes it with either mark. */
bool cell_has_number(const char *cell);
