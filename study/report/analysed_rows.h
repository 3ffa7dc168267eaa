/* Finds the rows of an exported trials.csv that `analyze` would take from the database. */
#pragma once

#include "data/tables/table_reader.h"

/* A flag for each row; NULL if the table lacks the columns of a trials.csv. */
const bool *analysed_rows_of(const TextTable *table, Arena *arena);
