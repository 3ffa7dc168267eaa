/* Eurostat's bulk files join several columns into their first one, whose name is then like
 * `unit,geo\time` and whose cells are like `PC,AT`. */
#pragma once

#include "data/tables/text_table.h"

/* The names in such a header, here `unit` and `geo`; none if it is not one. */
Names joined_key_parts(const char *name, Arena *arena);

/* If the first column is such a key, adds a column for each part after all the others. */
void joined_key_split(TextTable *table, size_t text_length, Arena *arena);
