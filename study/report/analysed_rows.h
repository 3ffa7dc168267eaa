/* Finds the rows of an exported trials.csv that `analyze` would take from the database. */
#pragma once

#include "data/tables/table_reader.h"

/* Whether a formula is about answers, so that trials without one do not count. `columns` are those
 * that it names, from its response on. One that names `timed_out` has made its own decision. */
bool analysis_leaves_out_time_outs(Names columns);

/* A flag for each row, for a formula with these columns; NULL if the table lacks the columns of a
 * trials.csv. */
const bool *analysed_rows_of(const TextTable *table, Names columns, Arena *arena);
