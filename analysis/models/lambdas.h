/* Multiplication by a solver's lambdas, which turn independent effects of equal variance into the
 * model's random effects. */
#pragma once

#include "analysis/models/solver.h"

typedef enum { LAMBDA, LAMBDA_TRANSPOSED } LambdaSide;

void lambdas_set(Solver *solver, const double *theta);

/* Multiplies a vector with this stride, which holds `count` effects from `first` on. */
void lambdas_multiply(const Solver *solver, LambdaSide side, size_t first, size_t count,
                      double *vector, size_t stride);

/* Sets a block's factor to its sums, with its own effects' rows and columns multiplied by the
 * transposes. */
void lambdas_multiply_block(const Solver *solver, const EffectBlock *block);

/* Multiplies the dense effects' rows and columns of the solver's `work`, a lower triangle. */
void lambdas_multiply_dense(const Solver *solver, LambdaSide side);
