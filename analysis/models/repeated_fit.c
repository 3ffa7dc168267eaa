#include "analysis/models/repeated_fit.h"

#include "analysis/distributions.h"

#include <gsl/gsl_math.h>
#include <math.h>

struct RepeatedFit {
    Solver *solver;
    Arena *arena;
    const Hypothesis *of_all_rows; /* NULL until a run has had every row */
    Arena run_arena;
    ModelFit fit;
    Contrasts contrasts;
};

RepeatedFit *repeated_fit_create(const MixedModel *model, Arena *arena) {
    RepeatedFit *repeated = ARENA_NEW(arena, RepeatedFit, 1);
    *repeated = (RepeatedFit){.solver = solver_create(model, arena), .arena = arena};
    return repeated;
}

void repeated_fit_destroy(RepeatedFit *repeated) {
    if (repeated)
        arena_clear(&repeated->run_arena);
}

static const Hypothesis *hypotheses_for_run(RepeatedFit *repeated) {
    const Solver *solver = repeated->solver;
    /* Where no column is redundant, they do not depend on the number of rows in each cell. */
    bool same = solver->rows == solver->model->sample->count ||
                (repeated->fit.deviance.rank == solver->model->fixed.count &&
                 solver->model->sample->formula->fixed.count > 1);
    if (!same)
        return hypotheses_make(&repeated->fit, &repeated->run_arena);
    if (!repeated->of_all_rows)
        repeated->of_all_rows = hypotheses_make(&repeated->fit, repeated->arena);
    return repeated->of_all_rows;
}

bool repeated_fit_run(RepeatedFit *repeated, const double *y, FTest *out_tests) {
    const Terms *terms = &repeated->solver->model->sample->formula->fixed;
    Arena *arena = &repeated->run_arena;
    arena_clear(arena);
    for (size_t t = 0; t < terms->count; t++)
        out_tests[t] = (FTest){.f = NAN, .df_num = NAN, .df_den = NAN, .p = NAN};
    solver_load(repeated->solver, y);
    repeated->fit = fit_model(repeated->solver, UINT64_MAX, true, NULL, arena);
    if (!repeated->fit.estimate.minimum.converged || !fit_has_residuals(&repeated->fit))
        return false;
    repeated->contrasts = contrasts_make(&repeated->fit, arena);
    const Hypothesis *hypotheses = hypotheses_for_run(repeated);
    for (size_t t = 0; t < terms->count; t++)
        out_tests[t] = contrast_f_test(&repeated->contrasts, hypotheses[t], arena);
    return true;
}

double repeated_fit_pair_p(RepeatedFit *repeated, size_t variable, size_t a, size_t b) {
    const MixedModel *model = repeated->solver->model;
    size_t columns = model->fixed.count;
    double *weights = ARENA_NEW(&repeated->run_arena, double, 2 * columns);
    size_t levels[MAX_VARIABLES] = {0};
    for (size_t side = 0; side < 2; side++) {
        levels[variable] = side ? b : a;
        model_mean_weights(model, (Term)1 << variable, levels, weights + side * columns);
    }
    for (size_t c = 0; c < columns; c++)
        weights[c] -= weights[columns + c];
    Estimate difference = contrast_estimate(&repeated->contrasts, weights, false);
    return tukey_upper(fabs(difference.estimate) / difference.se * M_SQRT2,
                       model->sample->variables[variable].levels.names.count, difference.df);
}
