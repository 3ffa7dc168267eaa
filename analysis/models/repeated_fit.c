#include "analysis/models/repeated_fit.h"

#include <math.h>

struct RepeatedFit {
    Solver *solver;
    Arena *arena;
    const Hypothesis *of_all_rows; /* NULL until a run has had every row */
    Arena run_arena;
    ModelFit fit;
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
    Contrasts contrasts = contrasts_make(&repeated->fit, arena);
    const Hypothesis *hypotheses = hypotheses_for_run(repeated);
    for (size_t t = 0; t < terms->count; t++)
        out_tests[t] = contrast_f_test(&contrasts, hypotheses[t], arena);
    return true;
}
