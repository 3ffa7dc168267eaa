/* The exact gradient of a deviance with respect to theta, for about twice the cost of its value. */
#pragma once

#include "analysis/models/solver.h"

/* For a deviance that is the solver's `log_determinant` plus a function of its `reduced`. `seed`
 * has that function's derivatives, as a whole symmetric matrix of `width` squared. No lambda may
 * have a 0 on its diagonal. It must follow solver_reduce, whose results it overwrites. */
void solver_gradient(Solver *solver, const double *seed, double *out_gradient, Arena *scratch);
