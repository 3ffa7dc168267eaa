/* The penalised least squares of Bates et al. (2015), "Fitting Linear Mixed-Effects Models Using
 * lme4", from sums of products, so that a step costs nothing for each row.
 *
 * The largest grouping factor is eliminated level by level. What that leaves, of the other factors,
 * is one dense matrix for LAPACK. `theta` holds each group's relative Cholesky factor. */
#pragma once

#include "analysis/models/cholesky.h"
#include "analysis/models/model_matrix.h"

/* Where a part of theta lies in its group's factor. */
typedef struct {
    size_t group, row, column;
} ThetaPlace;

/* The sums for one level of the largest grouping factor. */
typedef struct {
    size_t *columns; /* of the dense matrix, that this level's rows reach */
    size_t count;
    double *within; /* sums of the products of its effects with each other */
    double *across; /* and with those columns */
} LevelSums;

typedef struct {
    const MixedModel *model;
    ThetaPlace *places;
    size_t theta_count;
    size_t rows; /* that have a response */
    bool *has_row;
    size_t width;  /* the fixed columns, and then the response */
    double *means; /* taken out of those, if there is an intercept, to keep the sums accurate */

    /* After solver_reduce: the products of those columns under the inverse covariance, as a lower
     * triangle with `stride` between its rows; and the log determinant of the covariance. */
    const double *reduced;
    size_t stride;
    double log_determinant;

    size_t dense; /* random effects of the other groups */
    size_t offsets[MAX_RANDOM_TERMS];
    double scales[MAX_RANDOM_TERMS][MAX_EFFECTS];
    double lambdas[MAX_RANDOM_TERMS][MAX_EFFECTS * MAX_EFFECTS];
    LevelSums *slices;
    size_t *positions; /* in its slice, of each row's effects of each other group */
    double *sums, *work, *solved, *row;
    size_t *row_columns, *row_positions;
} Solver;

Solver *solver_create(const MixedModel *model, Arena *arena);

/* Takes a response, for the model's rows. A row with NAN is left out. */
void solver_load(Solver *solver, const double *y);

void solver_reduce(Solver *solver, const double *theta);

/* After solver_reduce. `beta` has a coefficient for each centred column. */
void solver_residuals(const Solver *solver, const double *y, const double *beta,
                      double *out_residuals);
