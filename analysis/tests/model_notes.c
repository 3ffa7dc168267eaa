#include "analysis/tests/model_notes.h"

#include <math.h>

enum { MAX_CELLS_SEARCHED = 100000 };

/* The combinations of a term's levels that no row has. None unless all its variables are factors.
 */
static Names empty_cells(const ModelSample *sample, Term term, Arena *arena) {
    Names empty = {0};
    size_t count = 1;
    for (Term rest = term; rest && count <= MAX_CELLS_SEARCHED; rest &= rest - 1)
        count *= sample->variables[__builtin_ctz(rest)].levels.names.count;
    if (count == 0 || count > MAX_CELLS_SEARCHED)
        return empty;
    bool *filled = ARENA_NEW(arena, bool, count);
    for (size_t row = 0; row < sample->count; row++) {
        size_t cell = 0;
        size_t place = 1;
        for (Term rest = term; rest; rest &= rest - 1) {
            const Grouping *levels = &sample->variables[__builtin_ctz(rest)].levels;
            cell += place * levels->of[row];
            place *= levels->names.count;
        }
        filled[cell] = true;
    }
    for (size_t cell = 0; cell < count; cell++) {
        if (filled[cell])
            continue;
        Text name = text_start(arena);
        size_t code = cell;
        for (Term rest = term; rest; rest &= rest - 1) {
            Names levels = sample->variables[__builtin_ctz(rest)].levels.names;
            text_add(&name, "%s%s", rest == term ? "" : ":", levels.items[code % levels.count]);
            code /= levels.count;
        }
        names_add(&empty, arena, name.chars);
    }
    return empty;
}

void model_note_dropped_columns(const MixedModel *model, Names dropped, Arena *arena,
                                cJSON *result) {
    const Formula *formula = model->sample->formula;
    if (dropped.count == 0)
        return;
    for (size_t i = 0; i < formula->fixed.count; i++) {
        Names empty = empty_cells(model->sample, formula->fixed.items[i], arena);
        if (empty.count == 0)
            continue;
        result_note(result,
                    "Some cells of the design are empty: %s has no rows for %s. So the "
                    "coefficients %s were dropped, and the tests rest on the cells that can be "
                    "compared. For tests that are easier to read, keep only levels that are fully "
                    "crossed, or make one factor of the combinations that occur.",
                    formula_term_name(formula, formula->fixed.items[i], arena),
                    names_join(empty, arena), names_join(dropped, arena));
        return;
    }
    result_note(result,
                "Some predictors repeat earlier ones, so these coefficients were dropped: %s. The "
                "data cannot tell their effects apart, and the earlier predictors are credited "
                "with both. Leave one of them out of the formula.",
                names_join(dropped, arena));
}

static const char *effect_name(const Solver *solver, ThetaPlace place, Arena *arena) {
    const RandomGroup *group = &solver->model->groups[place.group];
    const Predictor *effect = &group->design.columns[place.row];
    return effect->term ? text_format(arena, "%s within %s", effect->name, group->name)
                        : group->name;
}

/* Removing a participant's own effects brings false alarms, so neither note advises that. */
static void note_singular(const ModelFit *fit, Arena *arena, cJSON *result) {
    const Solver *solver = fit->deviance.solver;
    Names without_variance = {0};
    Names correlated = {0};
    for (size_t i = 0; i < solver->theta_count; i++) {
        if (!fit_is_singular_at(fit, i))
            continue;
        ThetaPlace place = solver->places[i];
        size_t k = solver->model->groups[place.group].design.count;
        const double *row = solver->lambdas[place.group] + place.row * k;
        bool varies =
            sqrt(dot(row, row, place.row)) > 1e-4 * solver->scales[place.group][place.row];
        names_add(varies ? &correlated : &without_variance, arena,
                  effect_name(solver, place, arena));
    }
    if (without_variance.count > 0)
        result_note(result,
                    "The fit is singular: the variance of %s is estimated as 0. That is usual when "
                    "such differences are small beside the noise of single rows. The tests still "
                    "hold, so keep the formula and report it as it is.",
                    names_join(without_variance, arena));
    if (correlated.count > 0)
        result_note(result,
                    "The fit is singular: the random effect of %s is perfectly correlated with "
                    "others, so there are too few data to estimate the correlations. Keep the "
                    "effects, and drop only the correlations: write `(1 | id) + (1 | id:a)` for a "
                    "factor `a`, or `(x || id)` for a covariate `x`.",
                    names_join(correlated, arena));
}

/* Along such an axis the criterion is flat, and the search ends wherever it happens to be. */
static void note_unknown_variances(const ModelFit *fit, Arena *arena, cJSON *result) {
    const Solver *solver = fit->deviance.solver;
    size_t count = solver->theta_count;
    Names unknown = {0};
    for (size_t i = 0; i < count; i++) {
        bool flat = false;
        for (size_t axis = 0; axis < count; axis++)
            flat = flat || (theta_is_flat_along(&fit->estimate, axis) &&
                            fabs(fit->estimate.minimum.axes[i * count + axis]) > 0.01);
        if (flat && solver->uncorrelated)
            names_add(&unknown, arena, effect_name(solver, solver->places[i], arena));
    }
    if (unknown.count > 0)
        result_note(result,
                    "The data cannot tell the variance of %s, so its value is arbitrary, and tests "
                    "may be wrong. That happens when a random term sorts the rows as a fixed term "
                    "or another random term does. Remove the term that repeats the other.",
                    names_join(unknown, arena));
}

static void note_tests_at_zero(const ModelSample *sample, Arena *arena, cJSON *result) {
    const Formula *formula = sample->formula;
    for (size_t v = 0; v < formula->variable_count; v++) {
        const SampleVariable *covariate = &sample->variables[v];
        Term bit = (Term)1 << v;
        Names tested = {0};
        for (size_t i = 0; i < formula->fixed.count && !covariate->is_factor; i++)
            for (size_t j = 0; j < formula->fixed.count; j++)
                if (i != j && (formula->fixed.items[i] | bit) == formula->fixed.items[j])
                    names_add(&tested, arena,
                              formula_term_name(formula, formula->fixed.items[i], arena));
        if (tested.count == 0)
            continue;
        const double *values = covariate->series.numbers;
        double sd = sqrt(dot(values, values, sample->count) / (double)sample->count);
        if (fabs(covariate->typical) > 0.05 * sd)
            result_note(result,
                        "The F test of %s is for the case where %s is 0, although it is typically "
                        "%.4g. To test at its mean, write `scale(%s)`. If its values are levels, "
                        "write `factor(%s)`.",
                        names_join(tested, arena), formula->names[v], covariate->typical,
                        formula->names[v], formula->names[v]);
    }
}

void model_note_fit(const ModelFit *fit, Arena *arena, cJSON *result) {
    if (fit->estimate.minimum.converged) {
        note_singular(fit, arena, result);
        note_unknown_variances(fit, arena, result);
    } else {
        result_note(result,
                    "The fit did not converge: the search stopped short of the best estimates, so "
                    "do not rely on its tests. Put covariates in `scale()`, and write a factor's "
                    "random slopes as `(1 | id) + (1 | id:a)`. If that does not help, test each "
                    "participant's means with `anova`.");
    }
    note_tests_at_zero(fit->deviance.solver->model->sample, arena, result);
}
