/* Finds a row of totals, which would be taken for one more observation. */
#pragma once

#include "data/tables/text_table.h"

/* Fails if the last row is a spreadsheet's totals: it is named so, and has some column's sum. */
bool table_lacks_totals(const TextTable *table, Error *error);
