/* Eliminates the random effects from a solver's sums, at one theta, and solves for them. */
#pragma once

#include "analysis/models/solver.h"

/* Sets the solver's `reduced` and `log_determinant`. The other functions need this done first. */
void solver_reduce(Solver *solver, const double *theta);

/* The best estimates of the independent effects, before the lambdas multiply them, for the response
 * that these `weights` make of the fixed columns and the response. `out_effects` needs room for
 * `width` more numbers. */
void solver_effects(const Solver *solver, const double *weights, double *out_effects);

/* Divides by the Cholesky factor, in place. The vector has a number for each effect and then
 * `width` more, from which the effects are eliminated. */
void solver_forward(const Solver *solver, double *vector);

/* `weights` has the negative of the coefficient of each centred column, and then 1. */
void solver_residuals(const Solver *solver, const double *y, const double *weights,
                      double *out_residuals);
