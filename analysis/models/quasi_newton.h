/* Minimises a smooth function whose gradient is known, of numbers that are of the order of 1. It
 * starts from a Hessian, keeps that up to date by BFGS, and measures it again if progress is slow.
 * With a good Hessian to start from, such as a similar model's, it needs about ten evaluations. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    double (*value)(void *context, const double *x, double *out_gradient);
    void *context;
    size_t size;
    const bool *free; /* the other numbers stay as they are */
} SmoothFunction;

typedef struct {
    double *x;
    double *hessian; /* square; all 0 to have it measured. The search leaves a rough one. */
    double value;
    bool converged;
} Descent;

void quasi_newton_minimise(SmoothFunction function, Descent *descent, Arena *arena);

/* By central differences of the gradient. Returns false if the function is not defined all around.
 */
bool quasi_newton_hessian(SmoothFunction function, const double *x, double *out_hessian,
                          Arena *arena);
