#include "study/power/power_pilot.h"

#include <assert.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

static size_t coefficient_named(const ModelMatrix *design, const char *name) {
    for (size_t i = 0; i < design->count; i++)
        if (text_equal(design->columns[i].name, name))
            return i;
    return NOT_FOUND;
}

static bool copy_variances(PilotModel *pilot, const MixedModel *fitted, const Solver *solver) {
    for (size_t g = 0; g < pilot->model->group_count; g++) {
        size_t match = 0;
        while (match < fitted->group_count &&
               fitted->groups[match].term != pilot->model->groups[g].term)
            match++;
        assert(match < fitted->group_count); /* both models have the same formula */
        if (fitted->groups[match].design.count != pilot->model->groups[g].design.count)
            return false;
        memcpy(pilot->lambdas[g], solver->lambdas[match], sizeof solver->lambdas[match]);
    }
    return true;
}

bool pilot_learn(const PowerDesc *desc, const MixedModel *planned, Arena *arena,
                 PilotModel *out_pilot, Error *error) {
    PilotModel *pilot = out_pilot;
    pilot->model = planned;
    ModelSample sample;
    MixedModel model;
    if (!sample_make(desc->formula, desc->pilot, false, arena, &sample, error) ||
        !model_make(&sample, arena, &model, error))
        return false;
    Solver *solver = solver_create(&model, arena);
    solver_load(solver, sample.y);
    ModelFit fit = fit_model(solver, UINT64_MAX, true, NULL, arena);
    Contrasts contrasts = contrasts_make(&fit, arena);
    const ModelMatrix *planned_matrix = &pilot->model->fixed;
    pilot->sd = sqrt(fit.variance);
    pilot->expected = ARENA_NEW(arena, double, pilot->model->sample->count);
    bool ok = pilot->sd > 0 && fit.deviance.rank == planned_matrix->count &&
              model.fixed.count == planned_matrix->count && copy_variances(pilot, &model, solver);
    for (size_t c = 0; ok && c < planned_matrix->count; c++) {
        size_t fitted_column = coefficient_named(&model.fixed, planned_matrix->columns[c].name);
        ok = fitted_column != NOT_FOUND;
        double *weights = ARENA_NEW(arena, double, planned_matrix->count);
        weights[ok ? fitted_column : 0] = !desc->no_effects || planned_matrix->columns[c].term == 0;
        double beta = contrast_estimate(&contrasts, weights, true).estimate;
        for (size_t row = 0; row < pilot->model->sample->count; row++)
            pilot->expected[row] += beta * planned_matrix->values[row * planned_matrix->count + c];
    }
    if (ok)
        return true;
    error_set(error, "the pilot's data does not fill every cell of this protocol's design");
    return error_hint(
        error, "use a pilot of the same protocol with more participants, or a simpler formula");
}

double *pilot_draw(const PilotModel *pilot, gsl_rng *random, Arena *scratch) {
    double *y = ARENA_NEW(scratch, double, pilot->model->sample->count);
    for (size_t row = 0; row < pilot->model->sample->count; row++)
        y[row] = pilot->expected[row] + gsl_ran_gaussian_ziggurat(random, pilot->sd);
    for (size_t g = 0; g < pilot->model->group_count; g++) {
        const RandomGroup *group = &pilot->model->groups[g];
        size_t k = group->design.count;
        double *unit = ARENA_NEW(scratch, double, k * group->levels.names.count);
        for (size_t i = 0; i < k * group->levels.names.count; i++)
            unit[i] = gsl_ran_gaussian_ziggurat(random, pilot->sd);
        for (size_t row = 0; row < pilot->model->sample->count; row++)
            for (size_t i = 0; i < k; i++)
                y[row] += group->design.values[row * k + i] *
                          dot(pilot->lambdas[g] + i * k, unit + group->levels.of[row] * k, i + 1);
    }
    return y;
}
