/* Keeps the rows of a table that `where` names. */
#pragma once

#include "data/tables/text_table.h"

/* What the note says once a table has been filtered. */
#define ROWS_KEPT_NOTE "`where` keeps"

/* Fails if a column is not there, or if a value is in no row: that is most often a misspelling. */
bool row_conditions_apply(RowConditions filter, TextTable *table, Arena *arena, Error *error);
