/* What can go wrong with a generalised or ordinal mixed model, in words. Where no number could be
 * trusted it is an error, and otherwise a note. */
#pragma once

#include "analysis/models/laplace_estimates.h"
#include "analysis/result.h"

/* Fails if the response never varies, or never within a level of a random factor. */
bool laplace_check_response(const MixedModel *model, ResponseKind kind, Error *error);

/* Fails if the fixed effects predict every row perfectly, or the search stopped short. */
bool laplace_check_fit(const LaplaceEstimates *estimates, Error *error);

/* Notes on separation, a singular fit, an approximation that is poor, and overdispersion. For
 * counts it also adds `dispersion`. The Laplace must be at the fit's optimum. */
void laplace_add_warnings(const LaplaceFit *fit, Arena *arena, cJSON *result);
