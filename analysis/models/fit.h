/* Fits of a mixed model, by REML or by maximum likelihood, with all of its fixed terms or some. */
#pragma once

#include "analysis/models/theta_search.h"

typedef struct {
    Deviance deviance;
    ThetaEstimate estimate;
    double *plain_factor; /* as the estimate's factor, for the ordinary products of the columns */
    double variance;      /* residual */
} ModelFit;

/* With the fixed terms whose bits are set. It starts from `start`, a theta, unless that is NULL. It
 * leaves the solver's lambdas at the fit's, with an exact 0 for a variance that is negligible. */
ModelFit fit_model(Solver *solver, uint64_t terms, bool reml, const double *start, Arena *arena);

/* Of the response that the solver has, which is `y`. */
void fit_residuals(const ModelFit *fit, const double *y, double *out_residuals);

/* False if the model explains the response exactly, so that nothing can be tested. */
bool fit_has_residuals(const ModelFit *fit);

/* Whether a variance is 0, or a correlation is -1 or 1. */
bool fit_is_singular(const ModelFit *fit);
bool fit_is_singular_at(const ModelFit *fit, size_t part_of_theta);

typedef struct {
    double chi2, df, p;
    bool converged;
} RatioTest;

/* A type II likelihood-ratio test of each fixed term: it is added to the model that has every term
 * that does not contain it. `out_ratios` gets one for each term. */
void fit_test_terms(Solver *solver, const double *start, RatioTest *out_ratios);
