#include "support/base.h"

#include "analysis/distributions.h"
#include "analysis/models/repeated_fit.h"
#include "analysis/tests/adjust_pairs.h"
#include "analysis/tests/model_notes.h"
#include "analysis/tests/test_list.h"
#include "base/maths.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

enum { PEOPLE = 8, LEVELS = 3, TRIALS = 4, ROWS = PEOPLE * LEVELS * TRIALS };

static double next_normal(void) {
    static gsl_rng *random;
    random = random ? random : gsl_rng_alloc(gsl_rng_mt19937);
    return gsl_ran_ugaussian(random);
}

/* Every id has every level of a and b. `item` is crossed with them, unevenly. */
static DataFrame generated_rows(void) {
    DataFrame frame = {.rows = ROWS};
    const char **id = frame_add(&frame, "id", true, arena)->texts;
    const char **a = frame_add(&frame, "a", true, arena)->texts;
    const char **b = frame_add(&frame, "b", true, arena)->texts;
    const char **item = frame_add(&frame, "item", true, arena)->texts;
    double *x = frame_add(&frame, "x", false, arena)->numbers;
    double *y = frame_add(&frame, "y", false, arena)->numbers;
    double own = 0;
    double own_effect = 0;
    for (int row = 0; row < ROWS; row++) {
        own = row % (LEVELS * TRIALS) ? own : 3 * next_normal();
        own_effect = row % TRIALS ? own_effect : next_normal();
        id[row] = text_format(arena, "p%d", row / (LEVELS * TRIALS));
        a[row] = text_format(arena, "a%d", row / TRIALS % LEVELS);
        b[row] = text_format(arena, "b%d", row % 2);
        item[row] = text_format(arena, "i%d", row * row % 13);
        x[row] = next_normal();
        y[row] = own + own_effect + next_normal();
    }
    return frame;
}

static const MixedModel *model_of(const char *text, const DataFrame *frame) {
    Formula *formula = ARENA_NEW(arena, Formula, 1);
    ModelSample *sample = ARENA_NEW(arena, ModelSample, 1);
    MixedModel *model = ARENA_NEW(arena, MixedModel, 1);
    assert_ok(formula_parse(text, arena, formula, error) &&
              sample_make(formula, frame, false, arena, sample, error) &&
              model_make(sample, arena, model, error));
    return model;
}

static double covariance_of_rows(const Solver *solver, size_t i, size_t j) {
    double sum = i == j;
    for (size_t g = 0; g < solver->model->group_count; g++) {
        const RandomGroup *group = &solver->model->groups[g];
        size_t k = group->design.count;
        const double *lambda = solver->lambdas[g];
        for (size_t e = 0; e < k && group->levels.of[i] == group->levels.of[j]; e++)
            for (size_t f = 0; f < k; f++)
                sum += group->design.values[i * k + e] * group->design.values[j * k + f] *
                       dot(lambda + e * k, lambda + f * k, k);
    }
    return sum;
}

/* From the covariance of all the rows, bordered by the fixed columns and the response. */
static double brute_force_deviance(const Solver *solver, bool reml) {
    const ModelMatrix *fixed = &solver->model->fixed;
    size_t size = ROWS + fixed->count + 1;
    double *m = ARENA_NEW(arena, double, size *size);
    for (size_t i = 0; i < ROWS; i++) {
        for (size_t j = 0; j < ROWS; j++)
            m[i * size + j] = covariance_of_rows(solver, i, j);
        for (size_t c = 0; c <= fixed->count; c++)
            m[i * size + ROWS + c] = m[(ROWS + c) * size + i] =
                c < fixed->count ? fixed->values[i * fixed->count + c]
                                 : solver->model->sample->y[i];
    }
    double logarithm = 0;
    for (size_t k = 0; k + 1 < size; k++) {
        logarithm += k < ROWS || reml ? log(fabs(m[k * size + k])) : 0;
        for (size_t i = k + 1; i < size; i++)
            for (size_t j = k + 1; j < size; j++)
                m[i * size + j] -= m[i * size + k] * m[k * size + j] / m[k * size + k];
    }
    double df = ROWS - (reml ? (double)fixed->count : 0);
    return logarithm + df * (1 + log(2 * PI * -m[size * size - 1] / df));
}

static void check_deviance(const char *formula, bool reml) {
    DataFrame frame = generated_rows();
    Solver *solver = solver_create(model_of(formula, &frame), arena);
    solver_load(solver, solver->model->sample->y);
    ModelFit fit = fit_model(solver, UINT64_MAX, reml, NULL, arena);
    double *theta = fit.estimate.theta;
    double *factor = fit.estimate.factor;
    double *gradient = ARENA_NEW(arena, double, solver->theta_count);
    for (size_t i = 0; i < solver->theta_count; i++)
        theta[i] = next_normal();
    double value = deviance_value(&fit.deviance, theta, factor);
    assert_near(value, brute_force_deviance(solver, reml), 1e-8);
    deviance_derivatives(&fit.deviance, theta, factor, gradient, NULL);
    for (size_t i = 0; i < solver->theta_count; i++) {
        theta[i] += 1e-5;
        double above = deviance_value(&fit.deviance, theta, factor);
        theta[i] -= 2e-5;
        assert_near(gradient[i], (above - deviance_value(&fit.deviance, theta, factor)) / 2e-5,
                    1e-5);
        theta[i] += 1e-5;
    }
}

TEST(the_deviance_and_its_gradient_agree_with_brute_force_for_nested_and_crossed_effects) {
    const char *const formulas[] = {
        "y ~ a * b + (1 | id) + (1 | id:a) + (1 | id:b) + (1 | id:a:b) + (1 | item)",
        "y ~ a + x + (x | id) + (1 | id:a) + (b + x | item)",
        "y ~ 0 + a + (x || id) + (x || item) + (1 | item:b)",
        "y ~ x + (a | id) + (x | id:b) + (x | item:a) + (a | item)", /* large enough for LAPACK */
    };
    for (size_t i = 0; i < 2 * COUNT_OF(formulas); i++)
        check_deviance(formulas[i / 2], i % 2);
}

TEST(on_balanced_data_the_f_test_is_that_of_a_repeated_measures_anova) {
    DataFrame frame = generated_rows();
    const MixedModel *model = model_of("y ~ a + (1 | id) + (1 | id:a)", &frame);
    double cells[PEOPLE][LEVELS] = {0};
    double people[PEOPLE] = {0};
    double levels[LEVELS] = {0};
    double mean = 0;
    for (int row = 0; row < ROWS; row++) {
        double y = model->sample->y[row];
        cells[row / (LEVELS * TRIALS)][row / TRIALS % LEVELS] += y / TRIALS;
        people[row / (LEVELS * TRIALS)] += y / (LEVELS * TRIALS);
        levels[row / TRIALS % LEVELS] += y / (PEOPLE * TRIALS);
        mean += y / ROWS;
    }
    double effect = 0;
    double noise = 0;
    for (int p = 0; p < PEOPLE; p++) {
        for (int a = 0; a < LEVELS; a++) {
            effect += pow(levels[a] - mean, 2);
            noise += pow(cells[p][a] - people[p] - levels[a] + mean, 2);
        }
    }
    FTest test;
    RepeatedFit *fit = repeated_fit_create(model, arena);
    assert_true(repeated_fit_run(fit, model->sample->y, &test));
    assert_near(test.f / (effect / noise * (PEOPLE - 1)), 1, 1e-5);
    assert_near(test.df_num, LEVELS - 1, 0);
    assert_near(test.df_den, (PEOPLE - 1) * (LEVELS - 1), 1e-3);
    repeated_fit_destroy(fit);
}

TEST(repeated_fits_give_the_tests_of_lmm_whichever_rows_are_missing) {
    DataFrame frame = generated_rows();
    const MixedModel *model = model_of("y ~ a * b + (1 | id) + (1 | id:a) + (1 | item)", &frame);
    RepeatedFit *fit = repeated_fit_create(model, arena);
    for (int run = 0; run < 8; run++) {
        frame = generated_rows();
        double *y = frame_column(&frame, "y")->numbers;
        for (int row = 0; row < ROWS; row++) {
            bool in_one_cell = row / TRIALS % LEVELS == 1 && row % 2 == 0;
            bool missing[] = {next_normal() > 1, false, in_one_cell, row < LEVELS * TRIALS};
            y[row] = missing[run % 4] ? NAN : y[row];
        }
        FTest tests[3];
        assert_true(repeated_fit_run(fit, y, tests));
        cJSON *result =
            test_run(test_named("lmm"), model->sample->formula, &frame, (TestOptions){0}, error);
        const FTest *test = tests;
        for (const cJSON *row = result_rows(result, "tests"); row; row = row->next, test++)
            assert_near(test->p, result_number(row, "p_f"), 1e-5);
        assert_int_equal(test - tests, 3);
        cJSON_Delete(result);
    }
    repeated_fit_destroy(fit);
}

TEST(a_repeated_fit_fails_without_rows_or_without_residuals_and_then_goes_on) {
    DataFrame frame = generated_rows();
    const MixedModel *model = model_of("y ~ a + (1 | id) + (1 | id:a)", &frame);
    RepeatedFit *fit = repeated_fit_create(model, arena);
    FTest test;
    for (int run = 0; run < 3; run++) {
        double y[ROWS];
        for (int row = 0; row < ROWS; row++) {
            int cell = row / TRIALS;
            y[row] = (double[]){NAN, 1, sin(cell)}[run];
        }
        assert_false(repeated_fit_run(fit, y, &test));
        assert_true(isnan(test.p));
    }
    assert_true(repeated_fit_run(fit, model->sample->y, &test));
    repeated_fit_destroy(fit);
}

TEST(a_search_that_stops_short_is_explained_without_advice_to_remove_effects) {
    DataFrame frame = generated_rows();
    Solver *solver = solver_create(model_of("y ~ a + (a | id)", &frame), arena);
    solver_load(solver, solver->model->sample->y);
    ModelFit fit = fit_model(solver, UINT64_MAX, true, NULL, arena);
    fit.estimate.minimum.converged = false;
    cJSON *result = cJSON_CreateObject();
    model_note_fit(&fit, arena, result);
    assert_contains(result_rows(result, "notes")->valuestring, "do not rely on its tests");
    assert_contains(result_rows(result, "notes")->valuestring, "(1 | id) + (1 | id:a)");
    cJSON_Delete(result);
}

/* Each is ptukey(q, means, df, lower.tail = FALSE), except for 2.5 degrees of freedom. R is
 * wrong there in the fifth digit, and the value is from integrate() over ptukey(q * s, 4, Inf). */
TEST(tukeys_distribution_agrees_with_r_and_its_quantile_inverts_it) {
    const struct {
        double q, means, df, p;
    } cases[] = {
        {3.5, 3, 10, 0.0771033108},       {0.2, 3, 4.5, 0.989061287},
        {9, 4, 2.5, 0.0364957344},        {5, 30, 200, 0.112131724},
        {7, 30, 14, 0.0270260106},        {4, 30, 6000, 0.522032457},
        {6, 200, 30, 0.313577603},        {5.5, 200, INFINITY, 0.460959818},
        {3, 2, 7, 0.0715818003},          {3, 2, INFINITY, 0.0338948535},
        {6, 8, INFINITY, 0.000583427345},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        size_t means = (size_t)cases[i].means;
        double p = tukey_upper(cases[i].q, means, cases[i].df);
        assert_near(p, cases[i].p, 1e-5 * cases[i].p);
        assert_near(tukey_quantile(p, means, cases[i].df), cases[i].q, 1e-6);
    }
}

TEST(far_in_the_tail_tukeys_p_is_the_sum_of_those_of_the_pairs) {
    double each = 2 * gsl_cdf_ugaussian_Q(30.01 / sqrt(2));
    assert_near(tukey_upper(30.01, 5, INFINITY) / (10 * each), 1, 1e-6);
    assert_near(tukey_upper(1e6, 5, INFINITY), 0, 0);
    assert_near(tukey_upper(0, 5, 3), 1, 1e-9);
}

TEST(each_family_of_pairs_is_adjusted_on_its_own_and_a_missing_p_does_not_count) {
    cJSON *result = cJSON_CreateObject();
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    const double p[] = {0.01, 0.04, 0.03, 0.02, NAN, 0.6};
    for (size_t i = 0; i < COUNT_OF(p); i++)
        result_add_row(pairs,
                       FIELDS(STR("by", i < 3 ? "near" : "far"), STR("a", i % 3 < 2 ? "x" : "y"),
                              STR("b", i % 3 < 1 ? "y" : "z"), NUM("p", p[i])));
    const struct {
        Adjustment method;
        double p[6];
    } cases[] = {{ADJUST_HOLM, {0.03, 0.06, 0.06, 0.04, NAN, 0.6}},
                 {ADJUST_BONFERRONI, {0.03, 0.12, 0.09, 0.04, NAN, 1}},
                 {ADJUST_NONE, {0.01, 0.04, 0.03, 0.02, NAN, 0.6}},
                 /* ptukey(-sqrt(2) * qnorm(p / 2), 3, Inf, lower.tail = FALSE) */
                 {ADJUST_TUKEY, {0.0270222, 0.0996763, 0.0763762, 0.0522365, NAN, 0.8593961}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        adjust_pairs(result, cases[i].method, "p_adjusted");
        const double *expected = cases[i].p;
        for (const cJSON *row = pairs->child; row; row = row->next, expected++) {
            if (isnan(*expected))
                assert_true(isnan(result_number(row, "p_adjusted")));
            else
                assert_near(result_number(row, "p_adjusted"), *expected, 1e-6);
        }
    }
    cJSON_Delete(result);
}
