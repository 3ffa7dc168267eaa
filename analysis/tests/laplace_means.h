/* The marginal means and pairs of a generalised or ordinal mixed model, on the scale of its link
 * and in the response's own units. Both describe a participant whose random effects are 0.
 *
 * To marginal_means.h's columns, the pairs add `difference`, `difference_low` and
 * `difference_high`: that of the two means' `response`, with an interval by the delta method. */
#pragma once

#include "analysis/models/laplace_estimates.h"
#include "analysis/tests/statistical_test.h"

bool laplace_means_add(const LaplaceEstimates *estimates, TestOptions options, Arena *arena,
                       cJSON *result, Error *error);
