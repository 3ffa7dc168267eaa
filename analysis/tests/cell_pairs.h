/* The means of each factor of a table of cells, and their differences, as R's emmeans gives them
 * for a model of afex. The columns are those of marginal_means.h, with `p_holm`. A mean counts the
 * other factors' levels equally. Each estimate has its own error variance, so none assumes
 * sphericity. */
#pragma once

#include "analysis/tests/error_strata.h"
#include "analysis/tests/test_options.h"

/* Transforms a table for comparisons among the combinations of these factors. */
typedef ErrorStrata (*AlignForPairs)(const CellTable *table, Term factors, Arena *arena);

/* Adds the tables `means` and `pairs`. If `align` is not NULL, each pair is tested on its result,
 * with the error of the strata, and the columns `difference`, `difference_low` and
 * `difference_high` give the difference in the table itself. */
void cell_pairs_add(const CellTable *table, AlignForPairs align, TestOptions options, Arena *arena,
                    cJSON *result);
