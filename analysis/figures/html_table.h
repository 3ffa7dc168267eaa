/* A table of result.h, set as a paper would set it. Keys become headings in words, each column has
 * one number of decimals, `ci_low` and `ci_high` share a column, and empty columns are left out. */
#pragma once

#include "analysis/result.h"

/* The table must have a row. */
void html_table_add(Text *html, const cJSON *table);
