/* `lmm`: a linear mixed model fitted by REML, with tests of its terms and Tukey's pairs. */
#include "analysis/distributions.h"
#include "analysis/models/contrast.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <math.h>
#include <string.h>

enum { MAX_LEVELS_PAIRED = 30 };

static void add_fixed(const Contrasts *contrasts, Arena *arena, cJSON *result) {
    const ModelFit *fit = contrasts->fit;
    const ModelMatrix *design = &fit->solver->model->fixed;
    cJSON *table = cJSON_AddArrayToObject(result, "fixed");
    Names redundant = {0};
    for (size_t c = 0, kept = 0; c < design->count; c++) {
        if (fit->columns[kept] != c) {
            names_add(&redundant, arena, design->columns[c].name);
            continue;
        }
        kept++;
        double *weights = ARENA_NEW(arena, double, design->count);
        weights[c] = 1;
        Estimate coefficient = contrast_estimate(contrasts, weights, true);
        double t = coefficient.estimate / coefficient.se;
        result_add_row(table,
                       FIELDS(STR("term", design->columns[c].name),
                              NUM("estimate", coefficient.estimate), NUM("se", coefficient.se),
                              NUM("df", coefficient.df), NUM("t", t),
                              NUM("p", tukey_upper(fabs(t) * M_SQRT2, 2, coefficient.df))));
    }
    if (redundant.count > 0)
        result_note(result,
                    "Some cells of the design are empty, or some predictors repeat others, so "
                    "these coefficients were dropped: %s. Means that need them are not estimated.",
                    names_join(redundant, arena));
}

/* A row for each standard deviation, and one for each correlation, as lme4's VarCorr has them. */
static void add_random(const ModelFit *fit, cJSON *result) {
    const Solver *solver = fit->solver;
    cJSON *table = cJSON_AddArrayToObject(result, "random");
    for (int correlations = 0; correlations < 2; correlations++) {
        for (const ThetaPlace *place = solver->places; place < solver->places + solver->theta_count;
             place++) {
            if ((place->row != place->column) != correlations)
                continue;
            const RandomGroup *group = &solver->model->groups[place->group];
            size_t k = group->design.count;
            const double *a = solver->lambdas[place->group] + place->column * k;
            const double *b = solver->lambdas[place->group] + place->row * k;
            result_add_row(
                table,
                FIELDS(STR("group", group->name),
                       STR("term", group->design.columns[place->column].name),
                       STR("with", correlations ? group->design.columns[place->row].name : ""),
                       NUM("sd", correlations ? NAN : sqrt(fit->variance * dot(a, a, k))),
                       NUM("correlation",
                           correlations ? dot(a, b, k) / sqrt(dot(a, a, k) * dot(b, b, k)) : NAN)));
        }
    }
}

static void add_pair(const Contrasts *contrasts, size_t variable, size_t a, size_t b, Arena *arena,
                     cJSON *pairs) {
    const MixedModel *model = contrasts->fit->solver->model;
    Names levels = model->sample->variables[variable].levels.names;
    double *weights = ARENA_NEW(arena, double, 2 * model->fixed.count);
    model_mean_weights(model, variable, a, weights);
    model_mean_weights(model, variable, b, weights + model->fixed.count);
    for (size_t c = 0; c < model->fixed.count; c++)
        weights[c] -= weights[model->fixed.count + c];
    Estimate difference = contrast_estimate(contrasts, weights, false);
    double half = difference.se * tukey_quantile(0.05, levels.count, difference.df) / M_SQRT2;
    result_add_row(pairs,
                   FIELDS(STR("factor", model->sample->formula->names[variable]),
                          STR("a", levels.items[a]), STR("b", levels.items[b]),
                          NUM("estimate", difference.estimate), NUM("se", difference.se),
                          NUM("df", difference.df), NUM("ci_low", difference.estimate - half),
                          NUM("ci_high", difference.estimate + half),
                          NUM("p", tukey_upper(fabs(difference.estimate) / difference.se * M_SQRT2,
                                               levels.count, difference.df))));
}

static void add_means(const Contrasts *contrasts, Arena *arena, cJSON *result) {
    const MixedModel *model = contrasts->fit->solver->model;
    const Formula *formula = model->sample->formula;
    cJSON *means = cJSON_AddArrayToObject(result, "means");
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    double *weights = ARENA_NEW(arena, double, model->fixed.count);
    for (size_t v = 0; v < formula->variable_count; v++) {
        Names levels = formula_predictors(formula) >> v & 1
                           ? model->sample->variables[v].levels.names
                           : (Names){0};
        if (levels.count > MAX_LEVELS_PAIRED)
            result_note(result,
                        "The %zu levels of %s are too many to compare in pairs; the limit is %d.",
                        levels.count, formula->names[v], MAX_LEVELS_PAIRED);
        for (size_t a = 0; a < levels.count; a++) {
            model_mean_weights(model, v, a, weights);
            Estimate mean = contrast_estimate(contrasts, weights, false);
            result_add_row(means,
                           FIELDS(STR("factor", formula->names[v]), STR("level", levels.items[a]),
                                  NUM("estimate", mean.estimate), NUM("se", mean.se),
                                  NUM("df", mean.df)));
            for (size_t b = a + 1; b < levels.count && levels.count <= MAX_LEVELS_PAIRED; b++)
                add_pair(contrasts, v, a, b, arena, pairs);
        }
    }
}

static void add_residuals(const Contrasts *contrasts, Arena *arena, cJSON *result) {
    const ModelSample *sample = contrasts->fit->solver->model->sample;
    double *residuals = ARENA_NEW(arena, double, sample->count);
    solver_residuals(contrasts->fit->solver, sample->y, contrasts->beta, residuals);
    cJSON *table = cJSON_AddArrayToObject(result, "residuals");
    for (size_t row = 0; row < sample->count; row++)
        result_add_row(table, FIELDS(NUM("fitted", sample->y[row] - residuals[row]),
                                     NUM("residual", residuals[row])));
}

static void add_tests(const ModelFit *fit, cJSON *table, Arena *arena, cJSON *result) {
    const Formula *formula = fit->solver->model->sample->formula;
    RatioTest ratios[MAX_TERMS];
    fit_test_terms(fit->solver, fit->theta, ratios);
    for (size_t i = 0; i < formula->fixed.count; i++) {
        const char *name = formula_term_name(formula, formula->fixed.items[i], arena);
        result_add_row(table, FIELDS(STR("term", name), NUM("chi2", ratios[i].chi2),
                                     NUM("df", ratios[i].df), NUM("p", ratios[i].p)));
        if (!ratios[i].converged)
            result_note(result,
                        "A fit for the test of %s did not converge, so do not rely on that test.",
                        name);
    }
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    MixedModel model;
    if (!model_make(sample, arena, &model, error))
        return false;
    Solver *solver = solver_create(&model, arena);
    solver_load(solver, sample->y);
    ModelFit fit = fit_model(solver, UINT64_MAX, true, NULL, arena);
    Contrasts contrasts = contrasts_make(&fit, arena);
    double total = solver->sums[solver->stride * solver->stride - 1] / (double)sample->count;
    /* Where the groups explain everything, the search has no minimum and gives up on its way. */
    double least = (fit.minimum.converged ? 1e-9 : 1e-5) * total;
    if (!isfinite(fit.minimum.value) || !(fit.variance > least) || fit.rank >= sample->count) {
        error_in(error, sample->frame.file, "the model leaves no residual variation in `%s`",
                 expr_text(sample->formula->response, arena));
        return error_hint(
            error,
            "the response must vary within groups, and there must be more rows than coefficients");
    }
    result_put(result, FIELDS(NUM("reml_criterion", fit.minimum.value),
                              NUM("residual_sd", sqrt(fit.variance)),
                              NUM("singular", fit_is_singular(&fit)),
                              NUM("converged", fit.minimum.converged)));
    add_fixed(&contrasts, arena, result);
    add_random(&fit, result);
    cJSON *tests = cJSON_AddArrayToObject(result, "tests");
    add_means(&contrasts, arena, result);
    if (options.residuals)
        add_residuals(&contrasts, arena, result);
    add_tests(&fit, tests, arena, result); /* last, since it leaves the solver at another theta */
    if (fit_is_singular(&fit))
        result_note(result, "The fit is singular: a random effect has no variance, or two are "
                            "perfectly correlated. A simpler random part would fit as well.");
    if (!fit.minimum.converged)
        result_note(result,
                    "The fit did not converge, so do not rely on it. Try a simpler random part.");
    return true;
}

const StatisticalTest lmm_test = {
    .name = "lmm",
    .title = "Mixed model",
    .example = "sqrt(y) ~ a * b + (1 | id)",
    .run = run,
    .id = ID_NEVER,
    .is_mixed_model = true,
};
