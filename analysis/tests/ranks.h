/* What the tests on ranks share. They follow R's stats package. */
#pragma once

#include "analysis/result.h"

/* Replaces values by their ranks, from 1. Tied values get the mean of their ranks. Returns the sum
 * of t^3 - t over the runs of t tied values. */
double ranks_replace(double *values, size_t count, Arena *arena);

/* Adds `chi2`, `df` and `p` for a comparison of this many groups. */
void ranks_put_chi2(cJSON *result, double chi2, size_t groups);

/* Adds `p_holm` to each row of a table that has the column `p`. */
void ranks_add_holm(cJSON *pairs, Arena *arena);
