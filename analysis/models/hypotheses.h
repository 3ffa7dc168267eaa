/* The type III hypothesis of each fixed term: that it has no effect, on average over the factors
 * that it interacts with, and where any covariate that it interacts with is 0. */
#pragma once

#include "analysis/models/fit.h"

/* Weighted sums of the coefficients, which are all 0 if the hypothesis is true. */
typedef struct {
    double *weights; /* a row for each sum, with a weight for each fixed column */
    size_t count;    /* 0 if all of the term's columns are redundant */
} Hypothesis;

/* One for each term. They depend on the design and on the fit's columns, and not on the response.
 */
Hypothesis *hypotheses_make(const ModelFit *fit, Arena *arena);
