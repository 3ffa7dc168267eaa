/* Tells dates, times, versions and codes from the decimal numbers that they resemble. */
#pragma once

#include "data/tables/text_table.h"

typedef enum {
    DOTTED_NUMBERS,
    DOTTED_IN_DOUBT, /* every one could also be a time of day, or a day and a month */
    DOTTED_LABELS,
} DottedKind;

/* Judges by the column's name and its first rows. */
DottedKind table_dotted_kind(const TextTable *table, size_t column);
