/* Finds the row that names a table's columns, under any titles and other preamble. */
#pragma once

#include "data/tables/top_rows.h"

typedef struct {
    size_t row;
    size_t known_count; /* how many of the known columns it names */
    size_t rival;       /* a later row that could just as well be the header, or NOT_FOUND */
} HeaderChoice;

/* There must be a row. */
HeaderChoice find_header(const TopRows *rows, const TableDesc *desc);

/* What speaks for a row being a header, and what against. */
typedef struct {
    size_t words_over_numbers; /* years over other numbers count too */
    size_t numbers_over_numbers;
    size_t recurring; /* cells that come again further down their column */
} HeaderEvidence;

HeaderEvidence header_evidence(const TopRows *rows, size_t row);

bool evidence_says_values(HeaderEvidence evidence);
