/* Estimates of weighted sums of a REML fit's coefficients, with Satterthwaite's degrees of freedom.
 */
#pragma once

#include "analysis/models/estimate.h"
#include "analysis/models/hypotheses.h"

typedef struct {
    const ModelFit *fit;
    double *negated_beta;
    double *vector, *slopes;
} Contrasts;

Contrasts contrasts_make(const ModelFit *fit, Arena *arena);

/* `weights` has one for each fixed column, and is overwritten. With `as_fitted`, columns that were
 * left out count as 0, as in a table of coefficients. */
Estimate contrast_estimate(const Contrasts *contrasts, double *weights, bool as_fitted);

typedef struct {
    double f, df_num, df_den, p;
} FTest;

/* Wald's F, with the degrees of freedom that lmerTest gives it. NAN for an empty hypothesis. */
FTest contrast_f_test(const Contrasts *contrasts, Hypothesis hypothesis, Arena *arena);
