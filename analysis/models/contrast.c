#include "analysis/models/contrast.h"

#include "analysis/distributions.h"

#include <assert.h>
#include <math.h>

Contrasts contrasts_make(const ModelFit *fit, Arena *arena) {
    assert(fit->deviance.reml);
    const Solver *solver = fit->deviance.solver;
    Contrasts contrasts = {.fit = fit,
                           .negated_beta = ARENA_NEW(arena, double, solver->width),
                           .vector = ARENA_NEW(arena, double, solver->width),
                           .slopes = ARENA_NEW(arena, double, solver->theta_count)};
    deviance_weights(&fit->deviance, fit->estimate.factor, contrasts.negated_beta);
    return contrasts;
}

static void solve_kept(const ModelFit *fit, const double *factor, const double *weights,
                       double *out_vector) {
    for (size_t i = 0; i < fit->deviance.rank; i++)
        out_vector[i] = weights[fit->deviance.columns[i]];
    solve_lower(factor, fit->deviance.rank, fit->deviance.solver->width, out_vector);
}

static double variance_in(const ModelFit *fit, const double *factor, const double *weights,
                          double *vector) {
    solve_kept(fit, factor, weights, vector);
    return deviance_variance(&fit->deviance, factor) * dot(vector, vector, fit->deviance.rank);
}

/* A redundant column is a sum of the others, and its weight must be that same sum of theirs. */
static bool is_estimable(const Contrasts *contrasts, const double *weights) {
    const ModelFit *fit = contrasts->fit;
    const Solver *solver = fit->deviance.solver;
    const double *sums = solver->plain;
    double *solved = contrasts->vector;
    solve_kept(fit, fit->plain_factor, weights, solved);
    solve_upper(fit->plain_factor, fit->deviance.rank, solver->width, solved);
    for (size_t c = 0; c + 1 < solver->width; c++) {
        double implied = 0;
        for (size_t i = 0; i < fit->deviance.rank; i++) {
            size_t kept = fit->deviance.columns[i];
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
    const Solver *solver = fit->deviance.solver;
    size_t count = solver->theta_count;
    size_t columns = solver->width - 1;
    double offset = weights[0] * solver->means[columns];
    for (size_t c = 1; c < columns; c++)
        weights[c] -= weights[0] * solver->means[c];
    if (fit->deviance.rank < columns && !as_fitted && !is_estimable(contrasts, weights))
        return (Estimate){.estimate = NAN, .se = NAN, .df = NAN};
    double variance = variance_in(fit, fit->estimate.factor, weights, contrasts->vector);
    for (size_t i = 0; i < count; i++) {
        const double *stepped = fit->estimate.stepped_factors + i * solver->width * solver->width;
        contrasts->slopes[i] =
            (variance_in(fit, stepped, weights, contrasts->vector) / variance - 1) /
            fit->estimate.steps[i];
    }
    double inverse_df = 1 / (double)(solver->rows - fit->deviance.rank);
    for (size_t axis = 0; axis < count; axis++) {
        double slope = 0;
        for (size_t i = 0; i < count; i++)
            slope += fit->estimate.minimum.axes[i * count + axis] * contrasts->slopes[i];
        if (!theta_is_flat_along(&fit->estimate, axis))
            inverse_df += slope * slope / fit->estimate.minimum.curvatures[axis];
    }
    return (Estimate){.estimate = offset - dot(weights, contrasts->negated_beta, columns),
                      .se = sqrt(variance),
                      .df = 1 / inverse_df};
}

/* Turns the rows of a hypothesis into ones whose estimates are uncorrelated: row i is the sum that
 * has column i of the result as its weights. */
static double *principal_axes(const Contrasts *contrasts, Hypothesis hypothesis, Arena *arena) {
    const ModelFit *fit = contrasts->fit;
    size_t count = hypothesis.count;
    size_t columns = fit->deviance.solver->width - 1;
    double *solved = ARENA_NEW(arena, double, count *(columns + 2 * count + 1));
    double *covariance = solved + count * columns;
    double *axes = covariance + count * count;
    for (size_t i = 0; i < count; i++) {
        solve_kept(fit, fit->estimate.factor, hypothesis.weights + i * columns,
                   solved + i * columns);
        for (size_t j = 0; j <= i; j++)
            covariance[i * count + j] = covariance[j * count + i] =
                dot(solved + i * columns, solved + j * columns, fit->deviance.rank);
    }
    symmetric_eigen(covariance, count, axes + count * count, axes);
    return axes;
}

/* F is the mean of the squares of independent t statistics. Its denominator's degrees of freedom
 * give it the expectation that those have together, and are 2 if one has no expectation. */
FTest contrast_f_test(const Contrasts *contrasts, Hypothesis hypothesis, Arena *arena) {
    size_t count = hypothesis.count;
    size_t columns = contrasts->fit->deviance.solver->width - 1;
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
