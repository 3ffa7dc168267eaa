/* The deviance of a generalised or ordinal mixed model by Laplace's approximation, and its exact
 * gradient.
 *
 * The random effects are lambda u, where u is standard normal and theta holds each group's lambda.
 * With u at its mode, and H the curvature there, the deviance is
 *
 *     -2 log p(y | u) + u'u + log det H.
 *
 * The parameters are theta, and then the coefficients that outcomes.h describes. */
#pragma once

#include "analysis/models/outcomes.h"
#include "analysis/models/sparse_factor.h"

/* The first three derivatives of minus a log-likelihood, by its linear predictor. */
typedef struct {
    double first, second, third;
} Derivatives;

typedef struct {
    CellDesign design;
    SparseFactor curvature;
    size_t *places; /* in that, of each cell's lower triangle */

    /* Set by laplace_load */
    const Outcomes *outcomes;
    const bool *separated;
    Derivatives *of_outcomes;
    double *between;  /* for each threshold, the ratings just below it that have two finite ones */
    double tolerance; /* the search for the mode ends with a step that is shorter */

    /* At the last evaluation */
    double *mode;
    double *loadings;   /* each cell's row of Z lambda */
    double *fixed_part; /* of each pattern's linear predictor */
    double *predictors; /* of each cell */
    Derivatives *of_cells;

    double *step, *inverse, *solved, *leverages, *mode_slopes, *pattern_slopes;
} Laplace;

/* Once for a design. It then fits any number of responses, but only on one thread at a time. */
Laplace *laplace_create(const MixedModel *model, Arena *arena);

/* Takes a response, without the margins that are separated. */
void laplace_load(Laplace *laplace, const Outcomes *outcomes, const bool *separated, Arena *arena);

/* Not finite, and with no gradient, if the thresholds are out of order or there is no mode. */
double laplace_deviance(Laplace *laplace, const double *parameters, double *out_gradient);
