/* A block's factor is the upper triangle of Gaussian elimination, with the reciprocals of the
 * pivots on its diagonal. Most of it is 0 when factors are nested, and the loops skip that. The
 * dense effects are multiplied by their lambdas only after the blocks are eliminated. */
#include "analysis/models/elimination.h"

#include "analysis/models/lambdas.h"

#include <math.h>
#include <string.h>

/* Returns the log of the determinant. */
static double factor_block(const Solver *solver, const EffectBlock *block) {
    size_t size = block->own + block->reached;
    double logarithm = 0;
    double product = 1;
    for (size_t j = 0; j < block->own; j++) {
        double *row = block->factor + j * size;
        size_t count = row_sum_add(solver->parts, 0, row + j, 1);
        for (size_t i = 0; i < j; i++) {
            const double *above = block->factor + i * size;
            count = row_sum_add(solver->parts, count, above + j, -above[j] * above[i]);
        }
        if (count > 1)
            row_sum(solver->parts, count, size - j, row + j);
        product *= row[j] + 1;
        if (product > 1e200) {
            logarithm += log(product);
            product = 1;
        }
        row[j] = 1 / (row[j] + 1);
    }
    return logarithm + log(product);
}

static void subtract_block(const Solver *solver, const EffectBlock *block) {
    size_t size = block->own + block->reached;
    double *sum = solver->row;
    for (size_t i = 0; i < block->reached; i++) {
        size_t count = 0;
        for (size_t j = 0; j < block->own; j++) {
            const double *row = block->factor + j * size;
            count =
                row_sum_add(solver->parts, count, row + block->own, row[block->own + i] * row[j]);
        }
        row_sum(solver->parts, count, i + 1, sum);
        double *work = solver->work + block->columns[i] * solver->stride;
        for (size_t c = 0; c <= i; c++)
            work[block->columns[c]] -= sum[c];
    }
}

void solver_reduce(Solver *solver, const double *theta) {
    lambdas_set(solver, theta);
    size_t size = solver->stride;
    size_t dense = solver->dense;
    double *work = solver->work;
    for (size_t i = 0; i < size; i++)
        memcpy(work + i * size, solver->sums + i * size, (i + 1) * sizeof(double));
    solver->log_determinant = 0;
    for (EffectBlock *block = solver->blocks; block < solver->blocks + solver->block_count;
         block++) {
        lambdas_multiply_block(solver, block);
        solver->log_determinant += factor_block(solver, block);
        subtract_block(solver, block);
    }
    if (dense == 0)
        return;
    lambdas_multiply_dense(solver, LAMBDA_TRANSPOSED);
    for (size_t i = 0; i < dense; i++)
        work[i * size + i] += 1;
    solver->log_determinant += cholesky(work, dense, size);
    solve_lower_rows(work, dense, size, work + dense * size, solver->width);
    for (size_t i = dense; i < size; i++)
        for (size_t j = dense; j <= i; j++)
            work[i * size + j] -= dot(work + i * size, work + j * size, dense);
}

void solver_effects(const Solver *solver, const double *weights, double *out_effects) {
    size_t size = solver->stride;
    size_t dense = solver->dense;
    double *effects = memset(out_effects + solver->nested, 0, dense * sizeof(double));
    for (size_t c = 0; c < solver->width; c++) {
        add_scaled(effects, solver->work + (dense + c) * size, weights[c], dense);
        effects[dense + c] = -weights[c];
    }
    solve_upper(solver->work, dense, size, effects);
    double *multiplied = memcpy(solver->row, effects, size * sizeof(double));
    lambdas_multiply(solver, LAMBDA, solver->nested, dense, multiplied, 1);
    double *known = solver->square;
    for (EffectBlock *block = solver->blocks; block < solver->blocks + solver->block_count;
         block++) {
        size_t columns = block->own + block->reached;
        for (size_t i = 0; i < block->reached; i++)
            known[block->own + i] = multiplied[block->columns[i]];
        for (size_t j = block->own; j-- > 0;) {
            const double *row = block->factor + j * columns;
            out_effects[block->first + j] = known[j] =
                -row[j] * dot(row + j + 1, known + j + 1, columns - j - 1);
        }
    }
}

void solver_forward(const Solver *solver, double *vector) {
    size_t size = solver->stride;
    size_t dense = solver->dense;
    double *taken = memset(solver->row, 0, size * sizeof(double));
    double *rest = solver->square;
    for (EffectBlock *block = solver->blocks; block < solver->blocks + solver->block_count;
         block++) {
        size_t columns = block->own + block->reached;
        memcpy(rest, vector + block->first, block->own * sizeof(double));
        memset(rest + block->own, 0, block->reached * sizeof(double));
        for (size_t j = 0; j < block->own; j++) {
            const double *row = block->factor + j * columns;
            if (rest[j] == 0)
                continue;
            add_scaled(rest + j + 1, row + j + 1, -rest[j] * row[j], columns - j - 1);
            rest[j] *= sqrt(row[j]);
        }
        memcpy(vector + block->first, rest, block->own * sizeof(double));
        for (size_t i = 0; i < block->reached; i++)
            taken[block->columns[i]] += rest[block->own + i];
    }
    double *tail = vector + solver->nested;
    lambdas_multiply(solver, LAMBDA_TRANSPOSED, solver->nested, dense, taken, 1);
    add_scaled(tail, taken, 1, size);
    solve_lower(solver->work, dense, size, tail);
    for (size_t i = dense; i < size; i++)
        tail[i] -= dot(solver->work + i * size, tail, dense);
}

void solver_residuals(const Solver *solver, const double *y, const double *weights,
                      double *out_residuals) {
    const MixedModel *model = solver->model;
    size_t columns = model->fixed.count;
    Arena scratch = {0};
    double *effects = ARENA_NEW(&scratch, double, solver->nested + solver->stride);
    solver_effects(solver, weights, effects);
    lambdas_multiply(solver, LAMBDA, 0, solver->nested + solver->dense, effects, 1);
    for (size_t row = 0; row < model->sample->count; row++) {
        double residual = y[row] - solver->means[columns];
        for (size_t c = 0; c < columns; c++)
            residual += weights[c] * (model->fixed.values[row * columns + c] - solver->means[c]);
        for (size_t g = 0; g < model->group_count; g++) {
            const RandomGroup *group = &model->groups[g];
            residual -=
                dot(group->design.values + row * group->design.count,
                    effects + solver->first_effects[g][group->levels.of[row]], group->design.count);
        }
        out_residuals[row] = residual;
    }
    arena_clear(&scratch);
}
