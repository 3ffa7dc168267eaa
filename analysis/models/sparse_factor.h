/* The Cholesky factor of a sparse matrix that is the identity plus a sum of small dense blocks.
 *
 * Create it once from the blocks' rows. Then, as often as needed: reset it, add to `values` at each
 * block's places, decompose it, and solve with it or invert it. Rows are eliminated in their own
 * order. The last columns usually fill up completely, and if they are many they go to LAPACK. */
#pragma once

#include "base/arena.h"

typedef struct {
    size_t *rows; /* rising, from the diagonal */
    size_t count;
    size_t start; /* in `values` */
} SparseColumn;

typedef struct {
    SparseColumn *columns;
    size_t size;
    size_t dense_from; /* the first column that LAPACK takes; `size` if there is none */
    double *values;    /* the lower triangle, column by column */
    size_t value_count;
    double *work;
} SparseFactor;

/* `blocks` has `width` rising rows for each block. */
SparseFactor sparse_create(size_t size, const size_t *blocks, size_t block_count, size_t width,
                           Arena *arena);

/* Where an entry of a block is in `values`. The row is not above the diagonal. */
size_t sparse_place(const SparseFactor *factor, size_t row, size_t column);

/* To the identity. */
void sparse_reset(SparseFactor *factor);

/* Returns the log of the matrix's determinant, or NAN. */
double sparse_decompose(SparseFactor *factor);

void sparse_solve(const SparseFactor *factor, double *vector);

/* Writes the entries of the matrix's inverse that have a place, by Takahashi's recurrence.
 * `out_inverse` is laid out as `values` is. */
void sparse_invert(SparseFactor *factor, double *out_inverse);
