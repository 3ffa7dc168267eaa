#include "study/power/power_pilot.h"

#include "analysis/models/own_effects.h"
#include "analysis/tests/test_list.h"
#include "study/power/repeated_test.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static PilotFamily family_of(const PreparedAnalysis *prepared, Arena *arena) {
    const char *response = expr_text(prepared->formula.response, arena);
    if (text_equal(prepared->test->name, "glmm"))
        return prepared->options.family == FAMILY_POISSON ? PILOT_POISSON : PILOT_BINOMIAL;
    return text_equal(response, "correct") || text_equal(response, "passed") ? PILOT_BINOMIAL
                                                                             : PILOT_NORMAL;
}

/* The analysis's formula as a mixed model, with each participant's own effects. */
static bool generating_formula(const PreparedAnalysis *prepared, Arena *arena, Formula *out_formula,
                               Error *error) {
    Formula mixed = prepared->formula;
    if (mixed.by)
        mixed.random[mixed.random_count++] =
            (RandomTerm){.effects = {.intercept = true}, .group = mixed.by};
    mixed.by = 0;
    ModelSample sample;
    return sample_make(&mixed, &prepared->frame, false, arena, &sample, error) &&
           formula_parse(text_format(arena, "%s%s", formula_text(&mixed, arena),
                                     own_effects_missing(&sample, arena)),
                         arena, out_formula, error);
}

static bool copy_fixed_effects(PilotModel *pilot, const cJSON *fit, bool no_effects, Arena *arena) {
    const ModelMatrix *matrix = &pilot->model.fixed;
    size_t rows = pilot->sample.count;
    pilot->expected = ARENA_NEW(arena, double, rows);
    for (size_t c = 0; c < matrix->count; c++) {
        const cJSON *row = result_rows(fit, "fixed");
        while (row && !text_equal(result_text(row, "term"), matrix->columns[c].name))
            row = row->next;
        double estimate = row ? result_number(row, "estimate") : NAN;
        if (!isfinite(estimate))
            return false;
        for (size_t i = 0; i < rows; i++)
            pilot->expected[i] += estimate * matrix->values[(i * matrix->count) + c];
    }
    double mean = 0;
    for (size_t i = 0; i < rows; i++)
        mean += pilot->expected[i] / (double)rows;
    for (size_t i = 0; no_effects && i < rows; i++)
        pilot->expected[i] = mean;
    return (size_t)cJSON_GetArraySize(cJSON_GetObjectItem(fit, "fixed")) == matrix->count;
}

/* An SD if `with` is empty, and otherwise a correlation. NAN if the fit has none. */
static double random_value(const cJSON *fit, const char *group, const char *term,
                           const char *with) {
    for (const cJSON *row = result_rows(fit, "random"); row; row = row->next)
        if (text_equal(result_text(row, "group"), group) &&
            text_equal(result_text(row, "term"), term) &&
            text_equal(result_text(row, "with"), with))
            return result_number(row, *with ? "correlation" : "sd");
    return NAN;
}

/* Cholesky's factor of a covariance that may be singular. */
static bool copy_covariance(const RandomGroup *group, const cJSON *fit, double *factor) {
    size_t k = group->design.count;
    const Predictor *effects = group->design.columns;
    for (size_t i = 0; i < k; i++) {
        double sd = random_value(fit, group->name, effects[i].name, "");
        if (isnan(sd))
            return false;
        for (size_t j = 0; j <= i; j++) {
            double r =
                j == i ? 1 : random_value(fit, group->name, effects[j].name, effects[i].name);
            double rest =
                isnan(r) ? 0 : r * sd * random_value(fit, group->name, effects[j].name, "");
            for (size_t m = 0; m < j; m++)
                rest -= factor[(i * k) + m] * factor[(j * k) + m];
            if (j == i)
                factor[(i * k) + j] = rest > 1e-10 * sd * sd ? sqrt(rest) : 0;
            else
                factor[(i * k) + j] = factor[(j * k) + j] > 0 ? rest / factor[(j * k) + j] : 0;
        }
    }
    return true;
}

static void note_own_effects(const PowerDesc *desc, const PilotModel *pilot, const char *response,
                             Arena *arena) {
    Names spreads = {0};
    bool has_none = false;
    for (size_t g = 0; g < pilot->model.group_count; g++) {
        const RandomGroup *group = &pilot->model.groups[g];
        if (!(group->term & formula_predictors(pilot->sample.formula)))
            continue;
        double sd = pilot->factors[g][0];
        names_add(&spreads, arena, text_format(arena, "%.3f for %s", sd, group->name));
        has_none = has_none || sd < 1e-3 * (pilot->family == PILOT_NORMAL ? pilot->sd : 1);
    }
    if (spreads.count > 0)
        power_note(desc,
                   text_format(arena,
                               "In the pilot, participants' own effects on %s (trials: %s) have "
                               "an SD of %s.%s",
                               response, power_trials_text(desc->analysis.only, arena),
                               names_join(spreads, arena),
                               has_none ? " A small pilot often gives 0 by chance, and the power "
                                          "is then overstated."
                                        : ""));
}

bool pilot_learn(const PowerDesc *desc, const PreparedAnalysis *of_pilot, const DataFrame *planned,
                 Arena *arena, PilotModel *out_pilot, Error *error) {
    PilotModel *pilot = out_pilot;
    pilot->family = family_of(of_pilot, arena);
    Formula formula;
    if (!generating_formula(of_pilot, arena, &formula, error) ||
        !sample_of_design(&formula, planned, arena, &pilot->sample, error) ||
        !model_make(&pilot->sample, arena, &pilot->model, error))
        return false;
    cJSON *fit =
        test_run(test_named(pilot->family == PILOT_NORMAL ? "lmm" : "glmm"), &formula,
                 &of_pilot->frame, (TestOptions){.family = of_pilot->options.family}, error);
    if (!fit)
        return false;
    pilot->sd = result_number(fit, "residual_sd");
    bool ok = copy_fixed_effects(pilot, fit, desc->no_effects, arena);
    for (size_t i = 0; i < of_pilot->constant_factors.count; i++)
        ok = ok && frame_levels(planned, of_pilot->constant_factors.items[i], arena).count == 1;
    for (size_t g = 0; ok && g < pilot->model.group_count; g++)
        ok = copy_covariance(&pilot->model.groups[g], fit, pilot->factors[g]);
    cJSON_Delete(fit);
    if (ok) {
        note_own_effects(desc, pilot, expr_text(formula.response, arena), arena);
        return true;
    }
    error_set(error, "the pilot's data does not fill every cell of this protocol's design%s",
              pilot->family == PILOT_BINOMIAL ? " with both right and wrong answers" : "");
    return error_hint(
        error, "use a pilot of the same protocol with more participants, or a simpler formula");
}

static void add_random_effects(const RandomGroup *group, const double *factor, size_t rows,
                               gsl_rng *random, double *y, Arena *scratch) {
    size_t k = group->design.count;
    double *effects = ARENA_NEW(scratch, double, k * group->levels.names.count);
    for (size_t level = 0; level < group->levels.names.count; level++) {
        for (size_t j = 0; j < k; j++) {
            double unit = gsl_ran_gaussian_ziggurat(random, 1);
            for (size_t i = j; i < k; i++)
                effects[(level * k) + i] += factor[(i * k) + j] * unit;
        }
    }
    for (size_t row = 0; row < rows; row++)
        for (size_t i = 0; i < k; i++)
            y[row] +=
                group->design.values[(row * k) + i] * effects[(group->levels.of[row] * k) + i];
}

double *pilot_draw(const PilotModel *pilot, gsl_rng *random, Arena *scratch) {
    size_t rows = pilot->sample.count;
    double *y = ARENA_NEW(scratch, double, rows);
    for (size_t g = 0; g < pilot->model.group_count; g++)
        add_random_effects(&pilot->model.groups[g], pilot->factors[g], rows, random, y, scratch);
    for (size_t row = 0; row < rows; row++) {
        double linear = pilot->expected[row] + y[row];
        if (pilot->family == PILOT_NORMAL)
            y[row] = linear + gsl_ran_gaussian_ziggurat(random, pilot->sd);
        else if (pilot->family == PILOT_BINOMIAL)
            y[row] = gsl_ran_bernoulli(random, 1 / (1 + exp(-linear)));
        else
            y[row] = gsl_ran_poisson(random, exp(linear));
    }
    return y;
}
