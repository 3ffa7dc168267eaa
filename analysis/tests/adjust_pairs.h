/* Adjusts the p-values of a result's table `pairs` for the number of comparisons. It serves every
 * test, and test_run calls it.
 *
 * Rows with the same `factor` and `by` form a family, and each family is adjusted on its own. A
 * row's own p-value is `p_unadjusted` if it has one, as it must if its `p` is Tukey's already, and
 * otherwise `p`. A row without a p-value does not count as a comparison. */
#pragma once

#include "analysis/result.h"
#include "analysis/tests/test_options.h"

/* Adds a column of this name. Tukey's method refers each row's statistic to the range of as many
 * means as its family has levels in `a` and `b`. That statistic is t on `df` degrees of freedom if
 * the row has `t`, and otherwise the normal deviate that has the row's p-value. */
void adjust_pairs(cJSON *result, Adjustment method, const char *column);
