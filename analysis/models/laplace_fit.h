/* Maximum-likelihood fits of a generalised or ordinal mixed model, and tests of its terms.
 *
 * To test many responses on one design, as a simulation does:
 *
 *     Laplace *laplace = laplace_create(&model, arena);
 *     RatioTest ratios[MAX_TERMS];
 *     laplace_test_response(laplace, RESPONSE_BINARY, y, UINT64_MAX, ratios); */
#pragma once

#include "analysis/models/fit.h"
#include "analysis/models/laplace.h"
#include "analysis/models/quasi_newton.h"
#include "analysis/models/separation.h"

typedef struct {
    Laplace *laplace;
    const Outcomes *outcomes;
    uint64_t terms; /* a bit for each fixed term that it has */
    Separation separation;
    SmoothFunction deviance; /* only until another model is fitted with the same Laplace */
    Descent optimum;         /* its x is the parameters that laplace.h describes */
} LaplaceFit;

/* With all the fixed terms. */
LaplaceFit laplace_fit(Laplace *laplace, const Outcomes *outcomes, Arena *arena);

/* Whether a variance is 0, or a correlation is -1 or 1. */
bool laplace_is_singular(const LaplaceFit *fit);

/* A type II likelihood-ratio test of each fixed term whose bit is in `wanted`: it is added to the
 * model that has every term that does not contain it. `out_ratios` has room for every term. The
 * statistic and p are NAN if a fit did not converge. */
void laplace_test_terms(const LaplaceFit *full, uint64_t wanted, RatioTest *out_ratios);

/* The same tests, straight from a value for each of the model's rows, or NAN to leave one out. If
 * the values are all the same, p is NAN. */
void laplace_test_response(Laplace *laplace, ResponseKind kind, const double *y, uint64_t wanted,
                           RatioTest *out_ratios);
