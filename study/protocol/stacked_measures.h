/* A plan's key `stack`, which compares several measures of the same trials with each other. Each
 * trial becomes one row for each measure, with its name in the column `measure` and its number in
 * the column `value`. An Analysis keeps the key among its options. */
#pragma once

#include "analysis/data_frame.h"
#include "study/protocol/analysis.h"

#define STACK_KEY "stack"
#define STACK_SEPARATOR ", "
#define STACKED_NAME_COLUMN "measure"
#define STACKED_VALUE_COLUMN "value"

/* None if it stacks nothing. */
Names analysis_stacked_measures(const Analysis *analysis, Arena *arena);

/* Whether the column is one of the two that the analysis's `stack` makes. */
bool analysis_stacks_into(const Analysis *analysis, const char *column);

/* The columns that it needs of the trials: those of its formula, with the stacked measures in place
 * of the two that they make. */
Names analysis_needed_columns(const Analysis *analysis, Arena *arena);

/* Replaces the rows by their stacked form, in which the two columns hide any others of their names.
 * It fails if a measure is not a column of numbers. */
bool stack_measures(Names measures, Arena *arena, DataFrame *rows, Error *error);
