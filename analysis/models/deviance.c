#include "analysis/models/deviance.h"

#include "analysis/models/elimination.h"
#include "analysis/models/gradient.h"
#include "base/maths.h"

#include <assert.h>
#include <math.h>
#include <string.h>

double deviance_df(const Deviance *deviance) {
    return (double)deviance->solver->rows - (deviance->reml ? (double)deviance->rank : 0);
}

double deviance_variance(const Deviance *deviance, const double *factor) {
    double root = factor[deviance->rank * (deviance->solver->width + 1)];
    return root * root / deviance_df(deviance);
}

double deviance_value(const Deviance *deviance, const double *theta, double *out_factor) {
    Solver *solver = deviance->solver;
    solver_reduce(solver, theta);
    for (size_t i = 0; i <= deviance->rank; i++)
        for (size_t j = 0; j <= i; j++)
            out_factor[i * solver->width + j] =
                solver->reduced[deviance->columns[i] * solver->stride + deviance->columns[j]];
    double log_determinant = cholesky(out_factor, deviance->rank + 1, solver->width);
    double df = deviance_df(deviance);
    double variance = deviance_variance(deviance, out_factor);
    return solver->log_determinant + (deviance->reml ? log_determinant - log(df * variance) : 0) +
           df * (1 + log(2 * PI * variance));
}

void deviance_weights(const Deviance *deviance, const double *factor, double *out_weights) {
    size_t width = deviance->solver->width;
    memcpy(out_weights, factor + deviance->rank * width, deviance->rank * sizeof(double));
    solve_upper(factor, deviance->rank, width, out_weights);
    for (size_t c = width - 1, i = deviance->rank; c-- > 0;)
        out_weights[c] = i > 0 && deviance->columns[i - 1] == c ? -out_weights[--i] : 0;
    out_weights[width - 1] = 1;
}

/* The deviance's derivatives with respect to the reduced products. */
static double *make_seed(const Deviance *deviance, const double *factor, const double *weights,
                         Arena *arena) {
    size_t width = deviance->solver->width;
    double *seed = ARENA_NEW(arena, double, 2 * width * width);
    double variance = deviance_variance(deviance, factor);
    for (size_t i = 0; i < width; i++)
        add_scaled(seed + i * width, weights, weights[i] / variance, width);
    if (!deviance->reml)
        return seed;
    double *inverse = memcpy(seed + width * width, factor, width * width * sizeof(double));
    cholesky_invert(inverse, deviance->rank, width);
    for (size_t i = 0; i < deviance->rank; i++)
        for (size_t j = 0; j < deviance->rank; j++)
            seed[deviance->columns[i] * width + deviance->columns[j]] +=
                inverse[i > j ? i * width + j : j * width + i];
    return seed;
}

/* Let u_i be the independent effects that belong to part i of theta, and C the penalised matrix of
 * the effects and the fixed columns. The information is made of u_i' (I - C^-1) u_j, less what the
 * residual variance takes up. */
static void average_information(const Deviance *deviance, const double *theta, const double *factor,
                                const double *weights, double *out_matrix, Arena *arena) {
    const Solver *solver = deviance->solver;
    size_t count = solver->theta_count;
    size_t effects = solver->nested + solver->dense;
    size_t length = effects + solver->width;
    double *all = ARENA_NEW(arena, double, (count + 1) * length + count);
    double *parts = all + length;
    double *squares = parts + count * length;
    double variance = deviance_variance(deviance, factor);
    solver_effects(solver, weights, all);
    for (size_t i = 0; i < count; i++) {
        double *part = parts + i * length;
        ThetaPlace place = solver->places[i];
        for (size_t level = 0; level < solver->model->groups[place.group].levels.names.count;
             level++) {
            size_t effect = solver->first_effects[place.group][level] + place.row;
            part[effect] = all[effect];
            squares[i] += all[effect] * all[effect];
        }
        solver_forward(solver, part);
        for (size_t c = 0; c < deviance->rank; c++)
            part[effects + c] = part[effects + deviance->columns[c]];
        solve_lower(factor, deviance->rank, solver->width, part + effects);
        for (size_t j = 0; j <= i; j++) {
            double product = (i == j ? squares[i] : 0) -
                             dot(part, parts + j * length, effects + deviance->rank) -
                             squares[i] * squares[j] / (variance * deviance_df(deviance));
            out_matrix[i * count + j] = out_matrix[j * count + i] =
                4 * product / (variance * theta[i] * theta[j]);
        }
    }
}

void deviance_derivatives(const Deviance *deviance, const double *theta, const double *factor,
                          double *out_gradient, double *out_hessian) {
    Solver *solver = deviance->solver;
    assert(!out_hessian || solver->uncorrelated);
    Arena scratch = {0};
    double *weights = ARENA_NEW(&scratch, double, solver->width);
    deviance_weights(deviance, factor, weights);
    if (out_hessian)
        average_information(deviance, theta, factor, weights, out_hessian, &scratch);
    solver_gradient(solver, make_seed(deviance, factor, weights, &scratch), out_gradient, &scratch);
    /* The information is about the variances, which are the squares of theta. */
    for (size_t i = 0; out_hessian && i < solver->theta_count; i++)
        out_hessian[i * solver->theta_count + i] += out_gradient[i] / theta[i];
    arena_clear(&scratch);
}
