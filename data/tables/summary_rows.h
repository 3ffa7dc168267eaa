/* Warns of rows that seem to sum up the others, and would be taken for more observations. */
#pragma once

#include "data/tables/text_table.h"

/* In a long table, only the rows near its two ends are suspected. */
void table_warn_of_summary_rows(const TextTable *table);
