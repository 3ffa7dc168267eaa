/* `lmm`: a linear mixed model fitted by REML, with F and likelihood-ratio tests of its terms and
 * Tukey's pairs. */
#include "analysis/distributions.h"
#include "analysis/models/contrast.h"
#include "analysis/models/own_effects.h"
#include "analysis/tests/marginal_means.h"
#include "analysis/tests/model_notes.h"

#include <gsl/gsl_math.h>
#include <math.h>

static void add_fixed(const Contrasts *contrasts, Arena *arena, cJSON *result) {
    const ModelFit *fit = contrasts->fit;
    const ModelMatrix *design = &fit->deviance.solver->model->fixed;
    cJSON *table = cJSON_AddArrayToObject(result, "fixed");
    Names redundant = {0};
    for (size_t c = 0, kept = 0; c < design->count; c++) {
        if (fit->deviance.columns[kept] != c) {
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
    model_note_dropped_columns(fit->deviance.solver->model, redundant, arena, result);
}

/* A row for each standard deviation, and one for each correlation, as lme4's VarCorr has them. */
static void add_random(const ModelFit *fit, cJSON *result) {
    const Solver *solver = fit->deviance.solver;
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

static Estimate estimate_mean(const void *contrasts, double *weights) {
    return contrast_estimate(contrasts, weights, false);
}

/* Of one observation about its fixed effects: the residual and every random effect together. */
static double total_sd(const ModelFit *fit) {
    const Solver *solver = fit->deviance.solver;
    size_t rows = solver->model->sample->count;
    double squares = 0;
    for (size_t g = 0; g < solver->model->group_count; g++) {
        const ModelMatrix *design = &solver->model->groups[g].design;
        size_t k = design->count;
        for (size_t i = 0; i < rows * k; i++) {
            double sum = 0;
            for (size_t j = 0; j < k; j++)
                sum += design->values[i / k * k + j] * solver->lambdas[g][j * k + i % k];
            squares += sum * sum;
        }
    }
    return sqrt(fit->variance * (1 + squares / (double)rows));
}

static void add_residuals(const Contrasts *contrasts, Arena *arena, cJSON *result) {
    const ModelSample *sample = contrasts->fit->deviance.solver->model->sample;
    double *residuals = ARENA_NEW(arena, double, sample->count);
    fit_residuals(contrasts->fit, sample->y, residuals);
    cJSON *table = cJSON_AddArrayToObject(result, "residuals");
    for (size_t row = 0; row < sample->count; row++)
        result_add_row(table, FIELDS(NUM("fitted", sample->y[row] - residuals[row]),
                                     NUM("residual", residuals[row])));
}

static void add_tests(const Contrasts *contrasts, cJSON *table, Arena *arena, cJSON *result) {
    const ModelFit *fit = contrasts->fit;
    const Hypothesis *hypotheses = hypotheses_make(fit, arena);
    const Formula *formula = fit->deviance.solver->model->sample->formula;
    RatioTest ratios[MAX_TERMS];
    fit_test_terms(fit->deviance.solver, fit->estimate.theta, ratios);
    for (size_t i = 0; i < formula->fixed.count; i++) {
        const char *name = formula_term_name(formula, formula->fixed.items[i], arena);
        FTest test = contrast_f_test(contrasts, hypotheses[i], arena);
        result_add_row(table, FIELDS(STR("term", name), NUM("f", test.f),
                                     NUM("df_num", test.df_num), NUM("df_den", test.df_den),
                                     NUM("p_f", test.p), NUM("chi2", ratios[i].chi2),
                                     NUM("df", ratios[i].df), NUM("p", ratios[i].p)));
        if (!ratios[i].converged)
            result_note(result,
                        "A fit for the likelihood-ratio test of %s did not converge, so do not "
                        "rely on its chi2 and p. Its F test does not need that fit.",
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
    if (!fit_has_residuals(&fit)) {
        error_in(error, sample->frame.file, "the model leaves no residual variation in `%s`",
                 expr_text(sample->formula->response, arena));
        return error_hint(
            error,
            "the response must vary within groups, and there must be more rows than coefficients");
    }
    result_put(result, FIELDS(NUM("reml_criterion", fit.estimate.minimum.value),
                              NUM("residual_sd", sqrt(fit.variance)),
                              NUM("singular", fit_is_singular(&fit)),
                              NUM("converged", fit.estimate.minimum.converged)));
    own_effects_note(sample, arena, result);
    add_fixed(&contrasts, arena, result);
    add_random(&fit, result);
    cJSON *tests = cJSON_AddArrayToObject(result, "tests");
    MeansDesc means = {.model = &model,
                       .estimate = estimate_mean,
                       .context = &contrasts,
                       .has_df = true,
                       .sd = total_sd(&fit)};
    if (!marginal_means_add(&means, options, arena, result, error))
        return false;
    if (options.residuals)
        add_residuals(&contrasts, arena, result);
    model_note_fit(&fit, arena, result);
    add_tests(&contrasts, tests, arena, result); /* last, since it changes the lambdas */
    return true;
}

const StatisticalTest lmm_test = {
    .name = "lmm",
    .title = "Mixed model",
    .example = "log(y) ~ a + (1 | id) + (1 | id:a)",
    .run = run,
    .id = ID_NEVER,
    .is_mixed_model = true,
};
