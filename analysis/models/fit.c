#include "analysis/models/fit.h"

#include "analysis/distributions.h"
#include "base/maths.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* lme4's squares threshold for a singular fit. */
static const double negligible_theta = 1e-4;

static bool has_term(const Terms *all, uint64_t terms, Term term) {
    bool has = term == 0;
    for (size_t i = 0; i < all->count; i++)
        has = has || (all->items[i] == term && terms >> i & 1);
    return has;
}

/* As in lme4, a column is dropped if earlier ones account for it. */
static void choose_columns(ModelFit *fit, uint64_t terms) {
    const Solver *solver = fit->solver;
    const MixedModel *model = solver->model;
    const double *sums = solver->sums + solver->dense * solver->stride + solver->dense;
    for (size_t c = 0; c < model->fixed.count; c++) {
        if (!has_term(&model->sample->formula->fixed, terms, model->fixed.columns[c].term))
            continue;
        double *row = fit->plain_factor + fit->rank * solver->width;
        for (size_t i = 0; i < fit->rank; i++)
            row[i] = sums[c * solver->stride + fit->columns[i]];
        solve_lower(fit->plain_factor, fit->rank, solver->width, row);
        double squares = sums[c * solver->stride + c];
        double unexplained = squares - dot(row, row, fit->rank);
        if (unexplained > 1e-10 * squares + 1e-20 * solver->means[c] * solver->means[c] *
                                                (double)model->sample->count) {
            row[fit->rank] = sqrt(unexplained);
            fit->columns[fit->rank++] = c;
        }
    }
    fit->columns[fit->rank] = solver->width - 1;
}

double fit_evaluate(ModelFit *fit, const double *theta) {
    Solver *solver = fit->solver;
    solver_reduce(solver, theta);
    for (size_t i = 0; i <= fit->rank; i++)
        for (size_t j = 0; j <= i; j++)
            fit->factor[i * solver->width + j] =
                solver->reduced[fit->columns[i] * solver->stride + fit->columns[j]];
    double log_determinant = cholesky(fit->factor, fit->rank + 1, solver->width);
    double squares = pow(fit->factor[fit->rank * solver->width + fit->rank], 2);
    double df = (double)solver->rows - (fit->reml ? (double)fit->rank : 0);
    fit->variance = squares / df;
    return solver->log_determinant + (fit->reml ? log_determinant - log(squares) : 0) +
           df * (1 + log(2 * PI * fit->variance));
}

static double evaluate(void *fit, const double *theta) {
    return fit_evaluate(fit, theta);
}

/* The deviance is even in each column of a lambda, so theta needs no bounds: a variance of 0 is an
 * ordinary minimum. It is always a stationary point, so no search starts there. */
ModelFit fit_model(Solver *solver, uint64_t terms, bool reml, const double *start, Arena *arena) {
    ModelFit fit = {.solver = solver,
                    .reml = reml,
                    .columns = ARENA_NEW(arena, size_t, solver->width),
                    .theta = ARENA_NEW(arena, double, solver->theta_count),
                    .plain_factor = ARENA_NEW(arena, double, solver->width * solver->width),
                    .factor = ARENA_NEW(arena, double, solver->width * solver->width)};
    choose_columns(&fit, terms);
    for (size_t i = 0; i < solver->theta_count; i++) {
        bool diagonal = solver->places[i].row == solver->places[i].column;
        fit.theta[i] = start ? start[i] : 0.5 * diagonal;
        if (diagonal && fabs(fit.theta[i]) < 0.05)
            fit.theta[i] = 0.05;
    }
    fit.minimum = newton_minimise(
        (Objective){.value = evaluate, .context = &fit, .size = solver->theta_count}, fit.theta,
        arena);
    return fit;
}

void fit_coefficients(const ModelFit *fit, double *out_beta) {
    size_t width = fit->solver->width;
    memcpy(out_beta, fit->factor + fit->rank * width, fit->rank * sizeof(double));
    solve_upper(fit->factor, fit->rank, width, out_beta);
    for (size_t c = width - 1, i = fit->rank; c-- > 0;)
        out_beta[c] = i > 0 && fit->columns[i - 1] == c ? out_beta[--i] : 0;
}

bool fit_has_residuals(const ModelFit *fit) {
    const Solver *solver = fit->solver;
    double total = solver->sums[solver->stride * solver->stride - 1] / (double)solver->rows;
    /* Where the groups explain everything, the search has no minimum and gives up on its way. */
    double least = (fit->minimum.converged ? 1e-9 : 1e-5) * total;
    return isfinite(fit->minimum.value) && fit->variance > least && fit->rank < solver->rows;
}

bool fit_is_singular(const ModelFit *fit) {
    bool singular = false;
    for (size_t i = 0; i < fit->solver->theta_count; i++)
        singular = singular || (fit->solver->places[i].row == fit->solver->places[i].column &&
                                fabs(fit->theta[i]) < negligible_theta);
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
        double df = (double)with->rank - (double)without->rank;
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
