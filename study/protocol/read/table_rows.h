/* Which combinations of levels the rows of the trial tables have. `columns` has a bit for each of
 * several factors, and only the tables that have all of those are looked at. */
#pragma once

#include "study/protocol/read/reader.h"

bool table_has_columns(const TrialTable *table, uint32_t columns);

/* Whether there are at least two columns, and some table has them all. */
bool table_rows_combine(const ProtocolReader *reader, uint32_t columns);

/* Marks each level of `factor` that is in a row with the levels that `known` gives the columns, and
 * counts them. NOT_FOUND if the factor is not among the columns. */
size_t levels_in_table_rows(const ProtocolReader *reader, uint32_t columns, Levels known,
                            size_t factor, bool out_occurs[MAX_LEVELS_OF_FACTOR]);
