/* The penalised least squares of Bates et al. (2015), "Fitting Linear Mixed-Effects Models Using
 * lme4", from sums of products, so that a step costs nothing for each row.
 *
 * This file lays those sums out as the model's block plan says, and fills them in. Each block has
 * the products of its own effects. One dense matrix has those of the other effects, the fixed
 * columns and the response. elimination.h and gradient.h compute with them. */
#pragma once

#include "analysis/models/cholesky.h"
#include "analysis/models/model_matrix.h"
#include "analysis/models/row_sum.h"

/* `theta` holds each group's lambda, the Cholesky factor of its effects' covariance relative to the
 * residual variance. This is where one part of theta lies in a lambda. */
typedef struct {
    size_t group, row, column;
} ThetaPlace;

typedef struct {
    size_t first, own; /* its effects, among all of the model's */
    size_t *columns;   /* of the dense matrix, that its rows reach, in rising order */
    size_t reached;
    /* A row for each of its own effects, with a column for each and then the reached columns. */
    double *sums, *factor;
} EffectBlock;

/* Which of a level's effects a random effect is. A level's effects are next to each other. */
typedef struct {
    uint8_t group, index;
} EffectKind;

typedef struct {
    const MixedModel *model;
    ThetaPlace *places;
    size_t theta_count;
    bool uncorrelated; /* every lambda is diagonal */
    size_t rows;       /* that have a response */
    bool *has_row;
    size_t width;  /* the fixed columns, and then the response */
    double *means; /* taken out of those, if there is an intercept, to keep the sums accurate */

    /* Products of those columns, as lower triangles with `stride` between their rows: the ordinary
     * ones, and after solver_reduce those under the inverse covariance. */
    const double *plain, *reduced;
    size_t stride;
    double log_determinant; /* of the covariance, after solver_reduce */

    size_t nested, dense; /* the numbers of effects in all blocks, and of those that follow them */
    EffectKind *kinds;
    size_t *first_effects[MAX_RANDOM_TERMS]; /* of each level of each group */
    EffectBlock *blocks;
    size_t block_count;
    size_t *positions; /* among its block's columns, of each row's effects of each group */

    double scales[MAX_RANDOM_TERMS][MAX_EFFECTS]; /* turn theta into lambda, row by row */
    double lambdas[MAX_RANDOM_TERMS][MAX_EFFECTS * MAX_EFFECTS];
    double *diagonal;    /* of the lambdas, for every effect */
    double *sums, *work; /* the dense matrix */
    double *square;      /* room for the columns of the largest block, squared */
    double *row;         /* room for one row of a block or of the dense matrix */
    size_t *row_positions;
    WeightedRow *parts; /* room for one for each column of the largest block */
} Solver;

Solver *solver_create(const MixedModel *model, Arena *arena);

/* Takes a response, for the model's rows. A row with NAN is left out. */
void solver_load(Solver *solver, const double *y);
