/* Fits of a mixed model, by REML or by maximum likelihood, with all of its fixed terms or some. */
#pragma once

#include "analysis/models/newton.h"
#include "analysis/models/solver.h"

typedef struct {
    Solver *solver;
    bool reml;
    size_t *columns; /* the fixed ones in it that are not redundant, and then the response */
    size_t rank;
    double *theta;
    Minimum minimum;      /* its value is the deviance, or the REML criterion */
    double *factor;       /* of the reduced products of `columns`, at the last evaluation */
    double *plain_factor; /* of their ordinary products, without the response */
    double variance;      /* residual, at the last evaluation */
} ModelFit;

/* With the fixed terms whose bits are set. It starts from `start`, a theta, unless that is NULL. */
ModelFit fit_model(Solver *solver, uint64_t terms, bool reml, const double *start, Arena *arena);

/* The profiled deviance. It leaves the fit and its solver at this theta. */
double fit_evaluate(ModelFit *fit, const double *theta);

/* The coefficient of each centred column; 0 for one that is left out. */
void fit_coefficients(const ModelFit *fit, double *out_beta);

/* False if the model explains the response exactly, so that nothing can be tested. */
bool fit_has_residuals(const ModelFit *fit);

/* Whether a variance is 0, or a correlation is -1 or 1. */
bool fit_is_singular(const ModelFit *fit);

typedef struct {
    double chi2, df, p;
    bool converged;
} RatioTest;

/* A type II likelihood-ratio test of each fixed term: it is added to the model that has every term
 * that does not contain it. `out_ratios` gets one for each term. */
void fit_test_terms(Solver *solver, const double *start, RatioTest *out_ratios);
