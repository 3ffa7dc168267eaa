#include "analysis/models/lambdas.h"

#include <string.h>

void lambdas_set(Solver *solver, const double *theta) {
    const RandomGroup *groups = solver->model->groups;
    for (size_t i = 0; i < solver->theta_count; i++) {
        ThetaPlace place = solver->places[i];
        solver->lambdas[place.group][place.row * groups[place.group].design.count + place.column] =
            theta[i] * solver->scales[place.group][place.row];
    }
    for (size_t i = 0; i < solver->nested + solver->dense; i++) {
        EffectKind kind = solver->kinds[i];
        solver->diagonal[i] =
            solver->lambdas[kind.group][kind.index * (groups[kind.group].design.count + 1)];
    }
}

static void multiply_level(const double *lambda, size_t k, LambdaSide side, double *vector,
                           size_t stride) {
    for (size_t done = 0; done < k; done++) {
        size_t i = side == LAMBDA ? k - 1 - done : done;
        double sum = 0;
        for (size_t j = 0; side == LAMBDA && j <= i; j++)
            sum += lambda[i * k + j] * vector[j * stride];
        for (size_t j = i; side == LAMBDA_TRANSPOSED && j < k; j++)
            sum += lambda[j * k + i] * vector[j * stride];
        vector[i * stride] = sum;
    }
}

void lambdas_multiply(const Solver *solver, LambdaSide side, size_t first, size_t count,
                      double *vector, size_t stride) {
    for (size_t i = 0; i < count;) {
        size_t group = solver->kinds[first + i].group;
        size_t k = solver->model->groups[group].design.count;
        multiply_level(solver->lambdas[group], k, side, vector + i * stride, stride);
        i += k;
    }
}

void lambdas_multiply_block(const Solver *solver, const EffectBlock *block) {
    size_t size = block->own + block->reached;
    if (solver->uncorrelated) {
        const double *diagonal = solver->diagonal + block->first;
        for (size_t i = 0; i < block->own; i++) {
            const double *sums = block->sums + i * size;
            double *factor = block->factor + i * size;
            double scale = diagonal[i];
            for (size_t j = i; j < block->own; j++)
                factor[j] = scale * diagonal[j] * sums[j];
            for (size_t j = block->own; j < size; j++)
                factor[j] = scale * sums[j];
        }
        return;
    }
    memcpy(block->factor, block->sums, block->own * size * sizeof(double));
    for (size_t j = 0; j < size; j++)
        lambdas_multiply(solver, LAMBDA_TRANSPOSED, block->first, block->own, block->factor + j,
                         size);
    for (size_t i = 0; i < block->own; i++)
        lambdas_multiply(solver, LAMBDA_TRANSPOSED, block->first, block->own,
                         block->factor + i * size, 1);
}

void lambdas_multiply_dense(const Solver *solver, LambdaSide side) {
    size_t size = solver->stride;
    size_t dense = solver->dense;
    double *work = solver->work;
    if (solver->uncorrelated) {
        const double *diagonal = solver->diagonal + solver->nested;
        for (size_t i = 0; i < size; i++) {
            double scale = i < dense ? diagonal[i] : 1;
            for (size_t j = 0; j < dense && j <= i; j++)
                work[i * size + j] *= scale * diagonal[j];
        }
        return;
    }
    for (size_t i = 0; i < dense; i++)
        for (size_t j = 0; j < i; j++)
            work[j * size + i] = work[i * size + j];
    for (size_t i = 0; i < size; i++)
        lambdas_multiply(solver, side, solver->nested, dense, work + i * size, 1);
    for (size_t j = 0; j < dense; j++)
        lambdas_multiply(solver, side, solver->nested, dense, work + j, size);
}
