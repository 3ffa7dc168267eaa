/* The steps of Newton's method, for a smooth function of a few numbers that are of the order of 1.
 * theta_search.h has the search that takes them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double value;
    bool converged;
    double *curvatures, *axes; /* the Hessian's eigenvalues, and its eigenvectors as columns */
} Minimum;

/* A step for a finite difference at this value. */
double newton_step_at(double x);

/* Sets `step` to Newton's, limited in length. Along an
 * axis of negative curvature it goes downhill by the greatest length. Returns twice the expected
 * decrease. */
double newton_choose_step(const Minimum *minimum, const double *x, const double *gradient, size_t n,
                          double *step);
