/* Estimates of weighted sums of a REML fit's coefficients, with Satterthwaite's degrees of freedom.
 */
#pragma once

#include "analysis/models/fit.h"

typedef struct {
    ModelFit *fit;
    double *beta;
    ModelFit *around;     /* a step up and a step down in each part of theta */
    double *plain_factor; /* of the columns' ordinary products, to tell what is estimable */
    double *vector, *slopes;
} Contrasts;

/* Leaves the fit and its solver at the optimum. */
Contrasts contrasts_make(ModelFit *fit, Arena *arena);

/* All NAN if the data cannot tell, as for the mean of an empty cell. */
typedef struct {
    double estimate, se, df;
} Estimate;

/* `weights` has one for each fixed column, and is overwritten. With `as_fitted`, columns that were
 * left out count as 0, as in a table of coefficients. */
Estimate contrast_estimate(const Contrasts *contrasts, double *weights, bool as_fitted);
