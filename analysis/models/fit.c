#include "analysis/models/fit.h"

#include "analysis/distributions.h"
#include "analysis/models/elimination.h"
#include "analysis/models/lambdas.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* lme4's threshold for a singular fit. */
static const double negligible_theta = 1e-4;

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

ModelFit fit_model(Solver *solver, uint64_t terms, bool reml, const double *start, Arena *arena) {
    ModelFit fit = {.deviance = {.solver = solver,
                                 .reml = reml,
                                 .columns = ARENA_NEW(arena, size_t, solver->width)},
                    .plain_factor = ARENA_NEW(arena, double, solver->width * solver->width)};
    choose_columns(&fit.deviance, terms, fit.plain_factor);
    fit.estimate = theta_search(&fit.deviance, start, arena);
    fit.variance = deviance_variance(&fit.deviance, fit.estimate.factor);
    lambdas_set(solver, fit.estimate.theta);
    return fit;
}

void fit_residuals(const ModelFit *fit, const double *y, double *out_residuals) {
    Solver *solver = fit->deviance.solver;
    Arena scratch = {0};
    double *weights = ARENA_NEW(&scratch, double, solver->width);
    deviance_weights(&fit->deviance, fit->estimate.factor, weights);
    solver_reduce(solver, fit->estimate.theta);
    solver_residuals(solver, y, weights, out_residuals);
    arena_clear(&scratch);
}

bool fit_has_residuals(const ModelFit *fit) {
    const Solver *solver = fit->deviance.solver;
    double total = solver->sums[solver->stride * solver->stride - 1] / (double)solver->rows;
    /* Where the groups explain everything, the search has no minimum and gives up on its way. */
    double least = (fit->estimate.minimum.converged ? 1e-9 : 1e-5) * total;
    return isfinite(fit->estimate.minimum.value) && fit->variance > least &&
           fit->deviance.rank < solver->rows;
}

bool fit_is_singular_at(const ModelFit *fit, size_t part_of_theta) {
    ThetaPlace place = fit->deviance.solver->places[part_of_theta];
    return place.row == place.column && fabs(fit->estimate.theta[part_of_theta]) < negligible_theta;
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
    known->fits[known->count] = fit_model(
        solver, terms, false, start || known->count == 0 ? start : known->fits[0].estimate.theta,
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
        double gain = without->estimate.minimum.value - with->estimate.minimum.value;
        double chi2 = df > 0 && isfinite(gain) ? fmax(gain, 0) : NAN;
        out_ratios[t] = (RatioTest){.chi2 = chi2,
                                    .df = df,
                                    .p = chi2_upper(chi2, df),
                                    .converged = with->estimate.minimum.converged &&
                                                 without->estimate.minimum.converged};
    }
    arena_clear(&known.arena);
}
