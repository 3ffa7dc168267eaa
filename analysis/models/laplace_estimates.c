#include "analysis/models/laplace_estimates.h"

#include "analysis/models/semidefinite.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* A singular fit can be flat along some parts of theta, so `ridge` is added to their curvatures.
 * Returns whether every free parameter then curves upwards. */
static bool factor_hessian(const LaplaceFit *fit, const double *hessian, double ridge,
                           double *out_factor, Arena *arena) {
    size_t size = fit->deviance.size;
    for (size_t i = 0; i < size * size; i++)
        out_factor[i] = hessian[i] / 2;
    for (size_t t = 0; t < fit->laplace->design.theta_count; t++)
        out_factor[t * size + t] += ridge;
    bool *kept = memcpy(ARENA_NEW(arena, bool, size), fit->deviance.free, size);
    semidefinite_factor(out_factor, size, kept);
    return memcmp(kept, fit->deviance.free, size) == 0;
}

LaplaceEstimates laplace_estimates_make(const LaplaceFit *fit, Arena *arena) {
    assert(fit->laplace->separated == fit->separation.separated);
    size_t size = fit->deviance.size;
    LaplaceEstimates estimates = {.fit = fit,
                                  .factor = ARENA_NEW(arena, double, size *size),
                                  .vector = ARENA_NEW(arena, double, 2 * size)};
    double *hessian = ARENA_NEW(arena, double, size *size);
    fit->laplace->tolerance = 1e-9;
    bool defined = quasi_newton_hessian(fit->deviance, fit->optimum.x, hessian, arena);
    static const double ridges[] = {1e-6, 1e-4, 1e-2};
    for (size_t i = 0; i < COUNT_OF(ridges) && defined && !estimates.at_minimum; i++)
        estimates.at_minimum = factor_hessian(fit, hessian, ridges[i], estimates.factor, arena);
    laplace_deviance(fit->laplace, fit->optimum.x, estimates.vector);
    return estimates;
}

/* The same sum in terms of the centred and scaled coefficients that were fitted. */
static void scale_weights(const Outcomes *outcomes, const double *weights, double *out_weights) {
    const CellDesign *design = outcomes->design;
    size_t first = outcomes->threshold_count;
    double constant = first > 0 ? 0 : weights[0];
    for (size_t k = 0; k < first; k++) {
        out_weights[k] = weights[k];
        constant -= weights[k];
    }
    for (size_t c = 0; c < design->model->fixed.count; c++)
        out_weights[first + c] =
            (weights[first + c] - constant * design->centres[c]) / design->ranges[c];
    if (first > 0)
        out_weights[first] = constant;
}

static bool is_spanned(const double *factor, size_t size, const double *weights, double *vector) {
    memcpy(vector, weights, size * sizeof *weights);
    return semidefinite_forward(factor, size, vector) <= 1e-7 * sqrt(dot(weights, weights, size));
}

/* Gives each column that was left out the weight that its being a sum of the others implies. */
static void complete_weights(const Separation *separation, size_t size, double *weights,
                             double *vector) {
    memcpy(vector, weights, size * sizeof *weights);
    semidefinite_forward(separation->design_factor, size, vector);
    for (size_t c = 0; c < size; c++)
        if (!separation->kept[c])
            weights[c] = dot(separation->design_factor + c * size, vector, c);
}

Estimate laplace_estimate(const LaplaceEstimates *estimates, const double *weights,
                          bool as_fitted) {
    const LaplaceFit *fit = estimates->fit;
    size_t count = fit->outcomes->coefficient_count;
    size_t size = fit->deviance.size;
    double *all = memset(estimates->vector, 0, size * sizeof(double));
    double *scaled = all + size - count;
    scale_weights(fit->outcomes, weights, scaled);
    if (as_fitted)
        complete_weights(&fit->separation, count, scaled, all + size);
    if (!is_spanned(fit->separation.finite_factor, count, scaled, all + size))
        return (Estimate){.estimate = NAN, .se = NAN, .df = INFINITY};
    double estimate = dot(all, fit->optimum.x, size);
    semidefinite_forward(estimates->factor, size, all);
    return (Estimate){.estimate = estimate, .se = sqrt(dot(all, all, size)), .df = INFINITY};
}

/* Whether the cells that are not separated tell a group's effects apart. */
static bool has_data_on_effects(const LaplaceFit *fit, FactorEntry entry) {
    const CellDesign *design = &fit->laplace->design;
    size_t k = design->model->groups[entry.group].design.count;
    double products[2][MAX_EFFECTS * MAX_EFFECTS] = {0}; /* of all cells, and of those */
    for (const Outcome *outcome = fit->outcomes->items;
         outcome < fit->outcomes->items + fit->outcomes->count; outcome++) {
        const double *values = design->random + outcome->cell * design->width + entry.first;
        for (size_t i = 0; i < k; i++) {
            add_scaled(products[0] + i * k, values, values[i], k);
            if (!fit->separation.separated[outcome->margin])
                add_scaled(products[1] + i * k, values, values[i], k);
        }
    }
    bool kept[MAX_EFFECTS];
    memset(kept, true, sizeof kept);
    size_t rank = semidefinite_factor(products[0], k, kept);
    return semidefinite_factor(products[1], k, kept) == rank;
}

double laplace_random_covariance(const LaplaceFit *fit, FactorEntry entry) {
    const CellDesign *design = &fit->laplace->design;
    if (fit->separation.separated_count > 0 && !has_data_on_effects(fit, entry))
        return NAN;
    double lambda[MAX_EFFECTS][MAX_EFFECTS] = {0};
    for (size_t t = 0; t < design->theta_count; t++) {
        FactorEntry part = design->entries[t];
        if (part.group == entry.group)
            lambda[part.row][part.column] =
                fit->optimum.x[t] / design->scales[part.first + part.row];
    }
    return dot(lambda[entry.row], lambda[entry.column], MAX_EFFECTS);
}

Dispersion laplace_dispersion(const LaplaceFit *fit) {
    assert(fit->outcomes->kind == RESPONSE_COUNT);
    const Laplace *laplace = fit->laplace;
    const ModelSample *sample = laplace->design.model->sample;
    Dispersion found = {0};
    for (size_t c = 0; c < fit->outcomes->coefficient_count; c++)
        found.df -= fit->separation.free[c];
    for (size_t row = 0; row < sample->count; row++) {
        size_t cell = laplace->design.cell_of_row[row];
        if (fit->separation.separated[fit->outcomes->items[cell].margin])
            continue;
        double expected = exp(laplace->predictors[cell]);
        found.chi2 += pow(sample->y[row] - expected, 2) / expected;
        found.df += 1 - expected * laplace->leverages[cell];
    }
    return found;
}
