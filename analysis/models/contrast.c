#include "analysis/models/contrast.h"

#include "analysis/distributions.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static ModelFit copy_at(ModelFit *fit, const double *theta, Arena *arena) {
    ModelFit copy = *fit;
    copy.factor = ARENA_NEW(arena, double, fit->solver->width * fit->solver->width);
    fit_evaluate(&copy, theta);
    return copy;
}

Contrasts contrasts_make(ModelFit *fit, Arena *arena) {
    assert(fit->reml);
    size_t count = fit->solver->theta_count;
    size_t width = fit->solver->width;
    Contrasts contrasts = {.fit = fit,
                           .beta = ARENA_NEW(arena, double, width),
                           .around = ARENA_NEW(arena, ModelFit, 2 * count),
                           .vector = ARENA_NEW(arena, double, 2 * width),
                           .slopes = ARENA_NEW(arena, double, count)};
    double *theta = ARENA_NEW(arena, double, count);
    for (size_t i = 0; i < 2 * count; i++) {
        memcpy(theta, fit->theta, count * sizeof *theta);
        theta[i / 2] += (i % 2 ? -1 : 1) * newton_step_at(theta[i / 2]);
        contrasts.around[i] = copy_at(fit, theta, arena);
    }
    fit_evaluate(fit, fit->theta);
    fit_coefficients(fit, contrasts.beta);
    return contrasts;
}

static void solve_kept(const ModelFit *fit, const double *factor, const double *weights,
                       double *out_vector) {
    for (size_t i = 0; i < fit->rank; i++)
        out_vector[i] = weights[fit->columns[i]];
    solve_lower(factor, fit->rank, fit->solver->width, out_vector);
}

static double variance_in(const ModelFit *fit, const double *weights, double *vector) {
    solve_kept(fit, fit->factor, weights, vector);
    return fit->variance * dot(vector, vector, fit->rank);
}

/* A redundant column is a sum of the others, and its weight must be that same sum of theirs. */
static bool is_estimable(const Contrasts *contrasts, const double *weights) {
    const ModelFit *fit = contrasts->fit;
    const Solver *solver = fit->solver;
    const double *sums = solver->sums + solver->dense * solver->stride + solver->dense;
    double *solved = contrasts->vector;
    solve_kept(fit, fit->plain_factor, weights, solved);
    solve_upper(fit->plain_factor, fit->rank, solver->width, solved);
    for (size_t c = 0; c + 1 < solver->width; c++) {
        double implied = 0;
        for (size_t i = 0; i < fit->rank; i++) {
            size_t kept = fit->columns[i];
            implied +=
                solved[i] * sums[kept > c ? kept * solver->stride + c : c * solver->stride + kept];
        }
        if (fabs(implied - weights[c]) > 1e-6 * (1 + fabs(weights[c])))
            return false;
    }
    return true;
}

/* With the residual variance profiled out, lmerTest's 2 v^2 / (g' A g) becomes
 * 1 / (1 / (n - p) + g' H^-1 g / v^2), where H and g are those of the profiled fit. */
Estimate contrast_estimate(const Contrasts *contrasts, double *weights, bool as_fitted) {
    const ModelFit *fit = contrasts->fit;
    const Solver *solver = fit->solver;
    size_t count = solver->theta_count;
    size_t columns = solver->width - 1;
    double offset = weights[0] * solver->means[columns];
    for (size_t c = 1; c < columns; c++)
        weights[c] -= weights[0] * solver->means[c];
    if (fit->rank < columns && !as_fitted && !is_estimable(contrasts, weights))
        return (Estimate){.estimate = NAN, .se = NAN, .df = NAN};
    double variance = variance_in(fit, weights, contrasts->vector);
    for (size_t i = 0; i < count; i++)
        contrasts->slopes[i] =
            (variance_in(&contrasts->around[2 * i], weights, contrasts->vector) -
             variance_in(&contrasts->around[2 * i + 1], weights, contrasts->vector)) /
            (2 * newton_step_at(fit->theta[i]) * variance);
    double inverse_df = 1 / (double)(solver->rows - fit->rank);
    for (size_t axis = 0; axis < count; axis++) {
        double slope = 0;
        for (size_t i = 0; i < count; i++)
            slope += fit->minimum.axes[i * count + axis] * contrasts->slopes[i];
        inverse_df += fit->minimum.curvatures[axis] > 1e-3
                          ? slope * slope / fit->minimum.curvatures[axis]
                          : 0;
    }
    return (Estimate){.estimate = offset + dot(weights, contrasts->beta, columns),
                      .se = sqrt(variance),
                      .df = 1 / inverse_df};
}

/* Turns the rows of a hypothesis into ones whose estimates are uncorrelated: row i is the sum that
 * has column i of the result as its weights. */
static double *principal_axes(const Contrasts *contrasts, Hypothesis hypothesis, Arena *arena) {
    const ModelFit *fit = contrasts->fit;
    size_t count = hypothesis.count;
    size_t columns = fit->solver->width - 1;
    double *solved = ARENA_NEW(arena, double, count *(columns + 2 * count + 1));
    double *covariance = solved + count * columns;
    double *axes = covariance + count * count;
    for (size_t i = 0; i < count; i++) {
        solve_kept(fit, fit->factor, hypothesis.weights + i * columns, solved + i * columns);
        for (size_t j = 0; j <= i; j++)
            covariance[i * count + j] = covariance[j * count + i] =
                dot(solved + i * columns, solved + j * columns, fit->rank);
    }
    symmetric_eigen(covariance, count, axes + count * count, axes);
    return axes;
}

/* F is the mean of the squares of independent t statistics. Its denominator's degrees of freedom
 * give it the expectation that those have together, and are 2 if one has no expectation. */
FTest contrast_f_test(const Contrasts *contrasts, Hypothesis hypothesis, Arena *arena) {
    size_t count = hypothesis.count;
    size_t columns = contrasts->fit->solver->width - 1;
    if (count == 0)
        return (FTest){.f = NAN, .df_num = 0, .df_den = NAN, .p = NAN};
    const double *axes = principal_axes(contrasts, hypothesis, arena);
    FTest test = {.df_num = (double)count};
    double least_df = INFINITY;
    double most_df = 0;
    double excess = 0; /* of the expectations of the squares over 1, halved */
    for (size_t axis = 0; axis < count; axis++) {
        double *weights = ARENA_NEW(arena, double, columns);
        for (size_t i = 0; i < count; i++)
            add_scaled(weights, hypothesis.weights + i * columns, axes[i * count + axis], columns);
        Estimate part = contrast_estimate(contrasts, weights, true);
        test.f += pow(part.estimate / part.se, 2) / test.df_num;
        least_df = fmin(least_df, part.df);
        most_df = fmax(most_df, part.df);
        excess += 1 / (part.df - 2);
    }
    if (most_df - least_df < 1e-6)
        test.df_den = least_df;
    else
        test.df_den = least_df > 2 ? 2 + test.df_num / excess : 2;
    test.p = f_upper(test.f, test.df_num, test.df_den);
    return test;
}
