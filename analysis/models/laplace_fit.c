#include "analysis/models/laplace_fit.h"

#include "analysis/distributions.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const double negligible_theta = 1e-4; /* lme4's limit for a singular fit */
static const double small_theta = 0.02;

static double evaluate(void *laplace, const double *parameters, double *out_gradient) {
    return laplace_deviance(laplace, parameters, out_gradient);
}

static bool is_diagonal(const LaplaceFit *fit, size_t t) {
    return fit->laplace->design.entries[t].row == fit->laplace->design.entries[t].column;
}

/* From the response's overall distribution, with no effects. */
static void start_afresh(LaplaceFit *fit) {
    const Outcomes *outcomes = fit->outcomes;
    const CellDesign *design = outcomes->design;
    double rows = (double)outcomes->rows;
    for (size_t t = 0; t < design->theta_count; t++)
        fit->optimum.x[t] = is_diagonal(fit, t) ? 0.6 : 0;
    double *coefficients = fit->optimum.x + design->theta_count;
    double total = 0;
    for (size_t k = 0; k < outcomes->threshold_count; k++) {
        total += outcomes->category_counts[k];
        coefficients[k] = log(total / (rows - total));
    }
    if (outcomes->threshold_count > 0 || !design->model->sample->formula->fixed.intercept)
        return;
    for (size_t m = 0; m < outcomes->margin_count; m++)
        total += outcomes->margins[m].total;
    coefficients[0] =
        log((total + 0.5) / (outcomes->kind == RESPONSE_COUNT ? rows : rows - total + 0.5));
}

/* The deviance is even in each column of a lambda, so theta needs no bounds. A variance of 0 is
 * always a stationary point, so no search starts there. */
static void start_from(LaplaceFit *fit, const LaplaceFit *other) {
    size_t size = fit->deviance.size;
    size_t first = fit->laplace->design.theta_count;
    for (size_t i = 0; i < size; i++) {
        fit->optimum.x[i] = fit->deviance.free[i] ? other->optimum.x[i] : 0;
        if (i < first && is_diagonal(fit, i) && fabs(fit->optimum.x[i]) < 0.2)
            fit->optimum.x[i] = 0.2;
    }
    memcpy(fit->optimum.hessian, other->optimum.hessian, size * size * sizeof(double));
}

/* A search can also come to rest at a variance of 0 that is no minimum. Returns whether it did,
 * having moved away. */
static bool leave_saddle(LaplaceFit *fit, double *gradient) {
    double *x = fit->optimum.x;
    for (size_t t = 0; t < fit->laplace->design.theta_count; t++) {
        double found = x[t];
        if (!is_diagonal(fit, t) || fabs(found) > small_theta / 2)
            continue;
        x[t] = small_theta;
        if (laplace_deviance(fit->laplace, x, gradient) < fit->optimum.value - 1e-7)
            return true;
        x[t] = found;
    }
    return false;
}

/* `similar` is a fit to start from, or NULL. */
static LaplaceFit fit_terms(Laplace *laplace, const Outcomes *outcomes, uint64_t terms,
                            const LaplaceFit *similar, Arena *arena) {
    size_t first = laplace->design.theta_count;
    size_t size = first + outcomes->coefficient_count;
    bool *is_free = memset(ARENA_NEW(arena, bool, size), true, size);
    LaplaceFit fit = {
        .laplace = laplace,
        .outcomes = outcomes,
        .terms = terms,
        .separation = separation_find(outcomes, terms, arena),
        .deviance = {.value = evaluate, .context = laplace, .size = size, .free = is_free},
        .optimum = {.x = ARENA_NEW(arena, double, size),
                    .hessian = ARENA_NEW(arena, double, size *size)}};
    memcpy(is_free + first, fit.separation.free, outcomes->coefficient_count);
    laplace_load(laplace, outcomes, fit.separation.separated, arena);
    if (similar && similar->optimum.converged && similar->separation.separated_count == 0 &&
        fit.separation.separated_count == 0)
        start_from(&fit, similar);
    else
        start_afresh(&fit);
    quasi_newton_minimise(fit.deviance, &fit.optimum, arena);
    double *gradient = ARENA_NEW(arena, double, size);
    for (size_t tries = 0; tries < first && leave_saddle(&fit, gradient); tries++) {
        memset(fit.optimum.hessian, 0, size * size * sizeof(double));
        quasi_newton_minimise(fit.deviance, &fit.optimum, arena);
    }
    return fit;
}

static uint64_t all_terms(const Outcomes *outcomes) {
    size_t count = outcomes->design->model->sample->formula->fixed.count;
    return count < 64 ? ((uint64_t)1 << count) - 1 : UINT64_MAX;
}

LaplaceFit laplace_fit(Laplace *laplace, const Outcomes *outcomes, Arena *arena) {
    LaplaceFit fit = fit_terms(laplace, outcomes, all_terms(outcomes), NULL, arena);
    for (size_t t = 0; t < laplace->design.theta_count; t++)
        if (is_diagonal(&fit, t) && fabs(fit.optimum.x[t]) < negligible_theta)
            fit.optimum.x[t] = 0;
    return fit;
}

bool laplace_is_singular(const LaplaceFit *fit) {
    for (size_t t = 0; t < fit->laplace->design.theta_count; t++)
        if (is_diagonal(fit, t) && fabs(fit->optimum.x[t]) < negligible_theta)
            return true;
    return false;
}

typedef struct {
    LaplaceFit *fits; /* the full model is first */
    size_t count;
    Arena arena;
} KnownFits;

/* Tests of different terms often share a model. */
static LaplaceFit fit_once(KnownFits *known, uint64_t terms) {
    for (size_t i = 0; i < known->count; i++)
        if (known->fits[i].terms == terms)
            return known->fits[i];
    const LaplaceFit *full = known->fits;
    LaplaceFit fit = fit_terms(full->laplace, full->outcomes, terms, full, &known->arena);
    ARENA_PUSH(&known->arena, known->fits, known->count, fit);
    return fit;
}

static RatioTest compare(const LaplaceFit *with, const LaplaceFit *without) {
    double df = (double)with->separation.rank - (double)without->separation.rank;
    double gain = without->optimum.value - with->optimum.value;
    /* A larger model cannot fit worse, unless its search ended at a lesser maximum. */
    bool converged = with->optimum.converged && without->optimum.converged && gain > -1e-4;
    double chi2 = converged && df > 0 ? fmax(gain, 0) : NAN;
    return (RatioTest){.chi2 = chi2, .df = df, .p = chi2_upper(chi2, df), .converged = converged};
}

void laplace_test_terms(const LaplaceFit *full, uint64_t wanted, RatioTest *out_ratios) {
    const Terms *all = &full->outcomes->design->model->sample->formula->fixed;
    KnownFits known = {0};
    ARENA_PUSH(&known.arena, known.fits, known.count, *full);
    for (size_t t = 0; t < all->count; t++) {
        if (!(wanted >> t & 1))
            continue;
        uint64_t others = 0;
        for (size_t i = 0; i < all->count; i++)
            if (all->items[t] & ~all->items[i])
                others |= (uint64_t)1 << i;
        LaplaceFit with = fit_once(&known, others | (uint64_t)1 << t);
        LaplaceFit without = fit_once(&known, others);
        out_ratios[t] = compare(&with, &without);
    }
    arena_clear(&known.arena);
}

void laplace_test_response(Laplace *laplace, ResponseKind kind, const double *y, uint64_t wanted,
                           RatioTest *out_ratios) {
    const ModelSample *sample = laplace->design.model->sample;
    bool varies = false;
    for (size_t row = 1, first = 0; row < sample->count && !varies; row++) {
        first = isnan(y[first]) ? row : first;
        varies = islessgreater(y[row], y[first]);
    }
    for (size_t t = 0; t < sample->formula->fixed.count; t++)
        out_ratios[t] = (RatioTest){.chi2 = NAN, .df = NAN, .p = NAN, .converged = true};
    if (!varies)
        return;
    Arena scratch = {0};
    Outcomes outcomes = outcomes_make(&laplace->design, kind, y, &scratch);
    LaplaceFit full = laplace_fit(laplace, &outcomes, &scratch);
    laplace_test_terms(&full, wanted, out_ratios);
    arena_clear(&scratch);
}
