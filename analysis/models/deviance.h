/* The profiled deviance of a mixed model, or its REML criterion, and their derivatives in theta. */
#pragma once

#include "analysis/models/solver.h"

typedef struct {
    Solver *solver;
    bool reml;
    size_t *columns; /* the fixed ones in it that are not redundant, and then the response */
    size_t rank;
} Deviance;

/* The number that the residual sum of squares is divided by. */
double deviance_df(const Deviance *deviance);

/* `out_factor` gets the Cholesky factor of the reduced products of `columns`, with the solver's
 * `width` between its rows. The rest take that as `factor`, and need the solver still at this
 * theta.
 */
double deviance_value(const Deviance *deviance, const double *theta, double *out_factor);

/* The residual variance. This does not read the solver's results. */
double deviance_variance(const Deviance *deviance, const double *factor);

/* The negative of the coefficient of each centred column, or 0 if it is left out, and then 1. This
 * does not read them either. */
void deviance_weights(const Deviance *deviance, const double *factor, double *out_weights);

/* It overwrites the solver's results. `out_hessian` may be NULL, and must be if effects are
 * correlated. It gets a cheap approximation, from the average information matrix. */
void deviance_derivatives(const Deviance *deviance, const double *theta, const double *factor,
                          double *out_gradient, double *out_hessian);
