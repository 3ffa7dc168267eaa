/* Minimises a smooth function of a few numbers that are of the order of 1, by Newton's method on
 * finite differences. It takes far fewer evaluations than GSL's minimisers, and ends with the
 * Hessian that Satterthwaite's approximation needs. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    double (*value)(void *context, const double *x);
    void *context;
    size_t size;
} Objective;

typedef struct {
    double value;
    bool converged;
    double *curvatures, *axes; /* the Hessian's eigenvalues, and its eigenvectors as columns */
} Minimum;

/* Moves `x` to the minimum. */
Minimum newton_minimise(Objective objective, double *x, Arena *arena);

/* A step for a finite difference at this value. */
double newton_step_at(double x);

/* Sets `step` to Newton's, limited in length, for a search that has its own derivatives. Along an
 * axis of negative curvature it goes downhill by the greatest length. Returns twice the expected
 * decrease. */
double newton_choose_step(const Minimum *minimum, const double *x, const double *gradient, size_t n,
                          double *step);
