/* Weighted sums of the coefficients of a generalised or ordinal mixed model. Their standard errors
 * come from the curvature of the deviance in all its parameters, as in lme4 and ordinal. */
#pragma once

#include "analysis/models/estimate.h"
#include "analysis/models/laplace_fit.h"

typedef struct {
    const LaplaceFit *fit;
    bool at_minimum; /* false if the curvature shows that the search stopped short */
    double *factor;  /* of half the deviance's Hessian */
    double *vector;
} LaplaceEstimates;

/* Call it before any other model is fitted. It leaves the Laplace at the fit's optimum. */
LaplaceEstimates laplace_estimates_make(const LaplaceFit *fit, Arena *arena);

/* `weights` has one for each threshold, and then one for each fixed column. The estimate is NAN if
 * it depends on an empty cell, or is infinite because of separation. With `as_fitted`, columns that
 * were left out of the design count as 0, as in a table of coefficients. */
Estimate laplace_estimate(const LaplaceEstimates *estimates, const double *weights, bool as_fitted);

/* The covariance of two of a group's random effects. NAN if separation leaves no data about it. */
double laplace_random_covariance(const LaplaceFit *fit, FactorEntry entry);

typedef struct {
    double chi2, df;
} Dispersion;

/* Pearson's statistic for counts, given the random effects, with the degrees of freedom that the
 * fixed and the random effects leave. The Laplace must be at the fit's optimum. */
Dispersion laplace_dispersion(const LaplaceFit *fit);
