/* A mixed model's matrices with equal rows merged, so that repeated trials cost nothing to fit.
 *
 * A pattern is a distinct row of the fixed matrix. A cell is a pattern together with a level, and
 * the values of the effects, of each grouping factor. */
#pragma once

#include "analysis/models/model_matrix.h"

/* Where a part of theta lies in its group's Cholesky factor. */
typedef struct {
    size_t group;
    size_t first; /* the group's first effect, among a cell's */
    size_t row, column;
} FactorEntry;

typedef struct {
    const MixedModel *model;
    size_t pattern_count, cell_count;
    size_t *cell_of_row, *pattern_of_cell, *row_of_pattern;

    /* Each pattern's fixed columns, less `centres` and divided by `ranges`, so that one length of
     * step suits every coefficient. Without an intercept the centres are 0. */
    double *fixed, *centres, *ranges;

    size_t effect_count; /* of all levels of all groups */
    size_t width;        /* the effects that reach one cell */
    size_t *effects;     /* `width` for each cell, rising */
    double *random;      /* their values there, divided by `scales` */
    double *scales;      /* the root mean square of each of the `width` */
    FactorEntry *entries;
    size_t theta_count;
} CellDesign;

CellDesign cell_design_make(const MixedModel *model, Arena *arena);
