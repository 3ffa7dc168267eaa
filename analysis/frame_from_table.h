/* Reads columns of a table into a data frame. */
#pragma once

#include "analysis/data_frame.h"
#include "data/tables/table_reader.h"

/* A column is numbers if every cell that is not missing is one. Among texts, only an empty cell and
 * NA are missing: "none" may well be a level. */
bool frame_from_table(const TextTable *table, Names wanted, Arena *arena, DataFrame *out_frame,
                      Error *error);
