#include "analysis/models/fit.h"

#include "analysis/distributions.h"
#include "analysis/models/elimination.h"
#include "analysis/models/lambdas.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* lme4's threshold for a singular fit. */
static const double negligible_theta = 1e-4;

/* The gradient divides by theta, so the search stays this far from 0. */
static const double least_theta = 1e-5;

/* A search that runs out of the first two is reported as not converged. */
enum { MAX_ITERATIONS = 200, MAX_HALVINGS = 30, MAX_APPROXIMATE_ITERATIONS = 15 };

static bool has_term(const Terms *all, uint64_t terms, Term term) {
    bool has = term == 0;
    for (size_t i = 0; i < all->count; i++)
        has = has || (all->items[i] == term && terms >> i & 1);
    return has;
}

/* As in lme4, a column is dropped if earlier ones account for it. */
static void choose_columns(Deviance *chosen, uint64_t terms, double *out_factor) {
    const Solver *solver = chosen->solver;
    const MixedModel *model = solver->model;
    for (size_t c = 0; c < model->fixed.count; c++) {
        if (!has_term(&model->sample->formula->fixed, terms, model->fixed.columns[c].term))
            continue;
        double *row = out_factor + chosen->rank * solver->width;
        for (size_t i = 0; i < chosen->rank; i++)
            row[i] = solver->plain[c * solver->stride + chosen->columns[i]];
        solve_lower(out_factor, chosen->rank, solver->width, row);
        double squares = solver->plain[c * solver->stride + c];
        double unexplained = squares - dot(row, row, chosen->rank);
        if (unexplained >
            1e-10 * squares + 1e-20 * solver->means[c] * solver->means[c] * (double)solver->rows) {
            row[chosen->rank] = sqrt(unexplained);
            chosen->columns[chosen->rank++] = c;
        }
    }
    chosen->columns[chosen->rank] = solver->width - 1;
}

typedef struct {
    ModelFit *fit;
    size_t count; /* of the parts of theta */
    double *gradient, *hessian, *step, *tried, *other_gradient;
} Search;

/* From differences of the gradient, which `search` has at the fit's theta. */
static void find_exact_hessian(const Search *search) {
    ModelFit *fit = search->fit;
    size_t count = search->count;
    size_t width = fit->deviance.solver->width;
    for (size_t i = 0; i < count; i++) {
        double *factor = fit->stepped_factors + i * width * width;
        double *theta = memcpy(search->tried, fit->theta, count * sizeof(double));
        fit->steps[i] = copysign(3e-6 * (fabs(theta[i]) + 0.1), theta[i]);
        theta[i] += fit->steps[i];
        deviance_value(&fit->deviance, theta, factor);
        deviance_derivatives(&fit->deviance, theta, factor, search->other_gradient, NULL);
        for (size_t j = 0; j < count; j++)
            search->hessian[i * count + j] =
                (search->other_gradient[j] - search->gradient[j]) / fit->steps[i];
    }
    /* Of each two mirrored entries, the one with the longer step has the less rounding error. */
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            if (fabs(fit->steps[i]) >= fabs(fit->steps[j]))
                search->hessian[j * count + i] = search->hessian[i * count + j];
}

static double away_from_zero(double theta) {
    return fabs(theta) < least_theta ? copysign(least_theta, theta) : theta;
}

typedef struct {
    double gain; /* twice the decrease that is expected; NAN if the deviance is not defined */
    bool negligible;
} PlannedStep;

static PlannedStep plan_step(const Search *search) {
    ModelFit *fit = search->fit;
    size_t count = search->count;
    if (!isfinite(dot(search->hessian, search->hessian, count * count)))
        return (PlannedStep){.gain = NAN};
    symmetric_eigen(search->hessian, count, fit->minimum.curvatures, fit->minimum.axes);
    double gain =
        newton_choose_step(&fit->minimum, fit->theta, search->gradient, count, search->step);
    double longest = 0;
    for (size_t i = 0; i < count; i++) {
        double moved = fabs(away_from_zero(fit->theta[i] + search->step[i])) - fabs(fit->theta[i]);
        bool stays = fabs(fit->theta[i]) == least_theta && moved == 0;
        longest = fmax(longest, stays ? 0 : fabs(search->step[i]) / (fabs(fit->theta[i]) + 0.1));
    }
    return (PlannedStep){.gain = gain, .negligible = longest < 2e-6 || gain < 1e-12};
}

/* Halves the step until the deviance falls. A tiny gain may be lost in rounding, and is trusted. */
static bool take_step(const Search *search, double gain) {
    ModelFit *fit = search->fit;
    double slack = gain < 1e-7 ? 1e-7 : 0;
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
        for (size_t i = 0; i < search->count; i++)
            search->tried[i] = away_from_zero(fit->theta[i] + ldexp(search->step[i], -halving));
        double value = deviance_value(&fit->deviance, search->tried, fit->factor);
        if (value < fit->minimum.value + slack) {
            fit->minimum.value = value;
            memcpy(fit->theta, search->tried, search->count * sizeof(double));
            return true;
        }
    }
    deviance_value(&fit->deviance, fit->theta, fit->factor);
    return false;
}

/* Newton's method. It uses the average information while that serves, and a REML fit ends with the
 * exact Hessian that Satterthwaite's approximation needs. */
static void minimise(const Search *search) {
    ModelFit *fit = search->fit;
    bool reml = fit->deviance.reml;
    bool exact = !fit->deviance.solver->uncorrelated;
    int tiny_gains = 0;
    fit->minimum.value = deviance_value(&fit->deviance, fit->theta, fit->factor);
    for (int iteration = 1; isfinite(fit->minimum.value); iteration++) {
        deviance_derivatives(&fit->deviance, fit->theta, fit->factor, search->gradient,
                             exact ? NULL : search->hessian);
        PlannedStep step = exact ? (PlannedStep){0} : plan_step(search);
        exact = exact || isnan(step.gain) || (step.negligible && reml);
        if (exact) {
            find_exact_hessian(search);
            step = plan_step(search);
        }
        fit->minimum.converged = step.gain < 1e-4;
        tiny_gains += exact && step.gain < 1e-7;
        if (isnan(step.gain) || step.negligible || tiny_gains > 5 || iteration == MAX_ITERATIONS)
            return;
        bool moved = take_step(search, step.gain);
        /* Only the value of a fit by maximum likelihood is used, and that has settled by now. */
        if ((!moved && exact) || (!reml && step.gain < 1e-6))
            return;
        exact = exact || !moved || iteration >= MAX_APPROXIMATE_ITERATIONS;
    }
}

/* The deviance is even in each column of a lambda, so theta needs no bounds: a variance of 0 is an
 * ordinary minimum. It is always a stationary point, so no search starts there. */
ModelFit fit_model(Solver *solver, uint64_t terms, bool reml, const double *start, Arena *arena) {
    size_t count = solver->theta_count;
    size_t square = solver->width * solver->width;
    ModelFit fit = {.deviance = {.solver = solver,
                                 .reml = reml,
                                 .columns = ARENA_NEW(arena, size_t, solver->width)},
                    .theta = ARENA_NEW(arena, double, count),
                    .minimum = {.curvatures = ARENA_NEW(arena, double, count),
                                .axes = ARENA_NEW(arena, double, count *count)},
                    .factor = ARENA_NEW(arena, double, square),
                    .plain_factor = ARENA_NEW(arena, double, square),
                    .steps = ARENA_NEW(arena, double, count),
                    .stepped_factors = ARENA_NEW(arena, double, count *square)};
    choose_columns(&fit.deviance, terms, fit.plain_factor);
    for (size_t i = 0; i < count; i++) {
        bool diagonal = solver->places[i].row == solver->places[i].column;
        fit.theta[i] = away_from_zero(start ? start[i] : 0.5 * diagonal);
        if (diagonal && fabs(fit.theta[i]) < 0.05)
            fit.theta[i] = 0.05;
    }
    double *vectors = ARENA_NEW(arena, double, count *(count + 4));
    minimise(&(Search){.fit = &fit,
                       .count = count,
                       .gradient = vectors,
                       .step = vectors + count,
                       .tried = vectors + 2 * count,
                       .other_gradient = vectors + 3 * count,
                       .hessian = vectors + 4 * count});
    fit.variance = deviance_variance(&fit.deviance, fit.factor);
    for (size_t i = 0; i < count; i++)
        fit.theta[i] = fabs(fit.theta[i]) <= least_theta ? 0 : fit.theta[i];
    lambdas_set(solver, fit.theta);
    return fit;
}

void fit_residuals(const ModelFit *fit, const double *y, double *out_residuals) {
    Solver *solver = fit->deviance.solver;
    Arena scratch = {0};
    double *weights = ARENA_NEW(&scratch, double, solver->width);
    deviance_weights(&fit->deviance, fit->factor, weights);
    solver_reduce(solver, fit->theta);
    solver_residuals(solver, y, weights, out_residuals);
    arena_clear(&scratch);
}

bool fit_has_residuals(const ModelFit *fit) {
    const Solver *solver = fit->deviance.solver;
    double total = solver->sums[solver->stride * solver->stride - 1] / (double)solver->rows;
    /* Where the groups explain everything, the search has no minimum and gives up on its way. */
    double least = (fit->minimum.converged ? 1e-9 : 1e-5) * total;
    return isfinite(fit->minimum.value) && fit->variance > least &&
           fit->deviance.rank < solver->rows;
}

bool fit_is_singular_at(const ModelFit *fit, size_t part_of_theta) {
    ThetaPlace place = fit->deviance.solver->places[part_of_theta];
    return place.row == place.column && fabs(fit->theta[part_of_theta]) < negligible_theta;
}

bool fit_is_singular(const ModelFit *fit) {
    bool singular = false;
    for (size_t i = 0; i < fit->deviance.solver->theta_count; i++)
        singular = singular || fit_is_singular_at(fit, i);
    return singular;
}

typedef struct {
    uint64_t terms[2 * MAX_TERMS];
    ModelFit fits[2 * MAX_TERMS];
    size_t count;
    Arena arena;
} FitCache;

/* Tests of different terms often share a model. */
static const ModelFit *fit_once(FitCache *known, Solver *solver, uint64_t terms,
                                const double *start) {
    for (size_t i = 0; i < known->count; i++)
        if (known->terms[i] == terms)
            return &known->fits[i];
    assert(known->count < COUNT_OF(known->fits));
    known->terms[known->count] = terms;
    known->fits[known->count] =
        fit_model(solver, terms, false, start || known->count == 0 ? start : known->fits[0].theta,
                  &known->arena);
    return &known->fits[known->count++];
}

void fit_test_terms(Solver *solver, const double *start, RatioTest *out_ratios) {
    const Terms *all = &solver->model->sample->formula->fixed;
    FitCache known;
    known.count = 0;
    known.arena = (Arena){0};
    for (size_t t = 0; t < all->count; t++) {
        uint64_t others = 0;
        for (size_t i = 0; i < all->count; i++)
            others |= (uint64_t)((all->items[i] & all->items[t]) != all->items[t]) << i;
        const ModelFit *with = fit_once(&known, solver, others | (uint64_t)1 << t, start);
        const ModelFit *without = fit_once(&known, solver, others, start);
        double df = (double)with->deviance.rank - (double)without->deviance.rank;
        double gain = without->minimum.value - with->minimum.value;
        double chi2 = df > 0 && isfinite(gain) ? fmax(gain, 0) : NAN;
        out_ratios[t] =
            (RatioTest){.chi2 = chi2,
                        .df = df,
                        .p = chi2_upper(chi2, df),
                        .converged = with->minimum.converged && without->minimum.converged};
    }
    arena_clear(&known.arena);
}
