/* The elimination is run backwards, to find G, the deviance's derivatives with respect to the
 * entries of the penalised matrix. For a group's lambda, the derivative is then 2 lambda^-T times
 * the sum over its levels of I - G, where G is cut down to the level's own effects. */
#include "analysis/models/gradient.h"

#include "analysis/models/lambdas.h"

#include <string.h>

typedef double GroupSums[MAX_RANDOM_TERMS][MAX_EFFECTS * MAX_EFFECTS];

/* Adds I - G from the lower triangle of a matrix, which holds `count` effects from `first` on. */
static void add_levels(const Solver *solver, const double *matrix, size_t stride, size_t first,
                       size_t count, GroupSums sums) {
    for (size_t i = 0; i < count; i++) {
        EffectKind kind = solver->kinds[first + i];
        const double *row = matrix + i * stride + i - kind.index;
        for (size_t j = 0; j <= kind.index; j++)
            sums[kind.group][(size_t)kind.index * MAX_EFFECTS + j] += (j == kind.index) - row[j];
    }
}

/* Turns the solver's `work` into G. */
static void reverse_dense(Solver *solver, const double *seed, Arena *scratch) {
    size_t size = solver->stride;
    size_t dense = solver->dense;
    size_t width = solver->width;
    double *work = solver->work;
    double *solved = memcpy(ARENA_NEW(scratch, double, width *size), work + dense * size,
                            width * size * sizeof(double));
    solve_upper_rows(work, dense, size, solved, width);
    cholesky_invert(work, dense, size);
    for (size_t c = 0; c < width; c++) {
        double *row = memset(work + (dense + c) * size, 0, dense * sizeof(double));
        memcpy(row + dense, seed + c * width, width * sizeof(double));
        for (size_t other = 0; other < width; other++)
            add_scaled(row, solved + other * size, -seed[c * width + other], dense);
    }
    for (size_t i = 0; i < dense; i++)
        for (size_t c = 0; c < width; c++)
            add_scaled(work + i * size, work + (dense + c) * size, -solved[c * size + i], i + 1);
}

/* Fills the solver's `square` with G, for a block's columns. */
static void reverse_block(const Solver *solver, const EffectBlock *block) {
    size_t size = block->own + block->reached;
    double *square = solver->square;
    double *corner = square + block->own * size + block->own;
    for (size_t i = 0; i < block->reached; i++) {
        const double *work = solver->work + block->columns[i] * solver->stride;
        for (size_t j = 0; j <= i; j++)
            corner[i * size + j] = corner[j * size + i] = work[block->columns[j]];
    }
    for (size_t j = block->own; j-- > 0;) {
        const double *factor = block->factor + j * size;
        size_t rest = size - j - 1;
        double *row = square + j * size + j + 1;
        size_t count = 0;
        for (size_t i = j + 1; i < size; i++)
            count = row_sum_add(solver->parts, count, square + i * size + j + 1,
                                -factor[i] * factor[j]);
        row_sum(solver->parts, count, rest, row);
        square[j * size + j] = factor[j] * (1 - dot(factor + j + 1, row, rest));
        for (size_t i = j + 1; i < size; i++)
            square[i * size + j] = square[j * size + i];
    }
}

void solver_gradient(Solver *solver, const double *seed, double *out_gradient, Arena *scratch) {
    GroupSums sums;
    memset(sums, 0, solver->model->group_count * sizeof sums[0]);
    reverse_dense(solver, seed, scratch);
    add_levels(solver, solver->work, solver->stride, solver->nested, solver->dense, sums);
    lambdas_multiply_dense(solver, LAMBDA);
    for (EffectBlock *block = solver->blocks; block < solver->blocks + solver->block_count;
         block++) {
        reverse_block(solver, block);
        add_levels(solver, solver->square, block->own + block->reached, block->first, block->own,
                   sums);
    }
    for (size_t i = 0; i < solver->theta_count; i++) {
        ThetaPlace place = solver->places[i];
        size_t k = solver->model->groups[place.group].design.count;
        double column[MAX_EFFECTS] = {0};
        for (size_t row = place.column; row < k; row++)
            column[row] = sums[place.group][row * MAX_EFFECTS + place.column];
        solve_upper(solver->lambdas[place.group], k, k, column);
        out_gradient[i] = 2 * column[place.row] * solver->scales[place.group][place.row];
    }
}
