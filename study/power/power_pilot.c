#include "study/power/power_pilot.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

static size_t column_named(const Design *design, const char *name) {
    for (size_t i = 0; i < design->count; i++)
        if (text_equal(design->columns[i].name, name))
            return i;
    return NOT_FOUND;
}

static bool copy_variances(Pilot *pilot, const Model *theirs, const Solver *solver) {
    for (size_t g = 0; g < pilot->model->group_count; g++) {
        size_t own = 0;
        while (theirs->groups[own].term != pilot->model->groups[g].term)
            own++;
        if (theirs->groups[own].design.count != pilot->model->groups[g].design.count)
            return false;
        memcpy(pilot->lambdas[g], solver->lambdas[own], sizeof solver->lambdas[own]);
    }
    return true;
}

bool pilot_learn(const PowerDesc *desc, const Model *planned, Arena *arena, Pilot *out_pilot,
                 Error *error) {
    Pilot *pilot = out_pilot;
    pilot->model = planned;
    Sample sample;
    Model model;
    if (!sample_make(desc->formula, desc->pilot, false, arena, &sample, error) ||
        !model_make(&sample, arena, &model, error))
        return false;
    Solver *solver = solver_create(&model, arena);
    solver_load(solver, sample.y);
    Fit fit = fit_model(solver, UINT64_MAX, true, NULL, arena);
    Contrasts contrasts = contrasts_make(&fit, arena);
    const Design *ours = &pilot->model->fixed;
    pilot->sd = sqrt(fit.variance);
    pilot->expected = ARENA_NEW(arena, double, pilot->model->sample->count);
    bool ok = pilot->sd > 0 && fit.rank == ours->count && model.fixed.count == ours->count &&
              copy_variances(pilot, &model, solver);
    for (size_t c = 0; ok && c < ours->count; c++) {
        size_t theirs = column_named(&model.fixed, ours->columns[c].name);
        ok = theirs != NOT_FOUND;
        double *weights = ARENA_NEW(arena, double, ours->count);
        weights[ok ? theirs : 0] = !desc->no_effects || ours->columns[c].term == 0;
        double beta = contrast_estimate(&contrasts, weights, true).estimate;
        for (size_t row = 0; row < pilot->model->sample->count; row++)
            pilot->expected[row] += beta * ours->values[row * ours->count + c];
    }
    if (ok)
        return true;
    error_set(error, "the pilot's data does not fill every cell of this protocol's design");
    return error_hint(
        error, "use a pilot of the same protocol with more participants, or a simpler formula");
}

double *pilot_draw(const Pilot *pilot, gsl_rng *random, Arena *scratch) {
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
