/* The Laplace engine against brute force. tests/e2e/categorical_test.py compares it with R. */
#include "support/data.h"

#include "analysis/models/laplace_estimates.h"
#include "analysis/random.h"

#include <gsl/gsl_randist.h>

enum { PEOPLE = 12, LEVELS = 3, TRIALS = 6, ROWS = PEOPLE * LEVELS * TRIALS };

/* Simulated rows with the columns id, a, item, x and y, where y is 0. */
static Laplace *design_for(const char *text, size_t items, gsl_rng *random) {
    static const char *const names[] = {"id", "a", "item", "x", "y"};
    DataFrame frame = {.rows = ROWS};
    for (size_t c = 0; c < COUNT_OF(names); c++)
        frame_add(&frame, names[c], false, arena);
    for (size_t row = 0; row < ROWS; row++) {
        size_t levels[] = {row % PEOPLE, row / PEOPLE % LEVELS, random_index(random, items)};
        for (size_t c = 0; c < COUNT_OF(levels); c++)
            frame.columns[c].numbers[row] = (double)levels[c];
        frame.columns[3].numbers[row] = random_between(random, -1, 2);
        frame.columns[4].numbers[row] = 0;
    }
    Formula *formula = ARENA_NEW(arena, Formula, 1);
    ModelSample *sample = ARENA_NEW(arena, ModelSample, 1);
    MixedModel *model = ARENA_NEW(arena, MixedModel, 1);
    assert_true(formula_parse(text, arena, formula, error) &&
                sample_make(formula, &frame, false, arena, sample, error) &&
                model_make(sample, arena, model, error));
    return laplace_create(model, arena);
}

static double *simulate(ResponseKind kind, double intercept, gsl_rng *random) {
    double people[PEOPLE];
    for (size_t i = 0; i < PEOPLE; i++)
        people[i] = gsl_ran_gaussian(random, 0.7);
    double *y = ARENA_NEW(arena, double, ROWS);
    for (size_t row = 0; row < ROWS; row++) {
        double eta = intercept + people[row % PEOPLE];
        double latent = eta + gsl_ran_logistic(random, 1);
        y[row] = latent > 0;
        if (kind == RESPONSE_COUNT)
            y[row] = gsl_ran_poisson(random, exp(eta));
        if (kind == RESPONSE_ORDINAL)
            y[row] += (latent > -1.5) + (latent > 1.5);
    }
    return y;
}

static void check_gradient(Laplace *laplace, ResponseKind kind, gsl_rng *random) {
    Outcomes outcomes = outcomes_make(&laplace->design, kind, simulate(kind, 0.3, random), arena);
    laplace_load(laplace, &outcomes, ARENA_NEW(arena, bool, outcomes.margin_count), arena);
    size_t first = laplace->design.theta_count;
    size_t size = first + outcomes.coefficient_count;
    double *x = ARENA_NEW(arena, double, size);
    double *gradient = ARENA_NEW(arena, double, 2 * size);
    for (size_t i = 0; i < size; i++)
        x[i] = random_between(random, -0.9, 0.9);
    for (size_t k = 0; k < outcomes.threshold_count; k++)
        x[first + k] = (double)k - 1;
    laplace_deviance(laplace, x, gradient);
    for (size_t i = 0; i < size; i++) {
        x[i] += 1e-4;
        double above = laplace_deviance(laplace, x, gradient + size);
        x[i] -= 2e-4;
        double below = laplace_deviance(laplace, x, gradient + size);
        x[i] += 1e-4;
        assert_near(gradient[i], (above - below) / 2e-4, 1e-4 * (1 + fabs(gradient[i])));
    }
}

TEST(the_gradient_is_the_slope_of_the_deviance_for_every_family_and_random_part) {
    static const char *const formulas[] = {"y ~ factor(a) + (1 | id) + (1 | id:a) + (1 | item)",
                                           "y ~ x + (x | id) + (x || item)",
                                           "y ~ x * factor(a) + (factor(a) | id)"};
    gsl_rng *random = random_stream(arena, 1, STREAM_SIMULATION, 0, 0);
    for (size_t i = 0; i < COUNT_OF(formulas); i++)
        for (ResponseKind kind = RESPONSE_BINARY; kind <= RESPONSE_ORDINAL; kind++)
            check_gradient(design_for(formulas[i], 9, random), kind, random);
}

static void check_sparse_factor(size_t size, size_t count, bool uses_lapack) {
    gsl_rng *random = random_stream(arena, 2, STREAM_SIMULATION, size, 0);
    size_t *blocks = ARENA_NEW(arena, size_t, 3 * count);
    for (size_t i = 0; i < 3 * count; i++)
        blocks[i] = i % 3 * (size / 3) + random_index(random, size / 3);
    SparseFactor factor = sparse_create(size, blocks, count, 3, arena);
    assert_int_equal(factor.dense_from < size, uses_lapack);
    sparse_reset(&factor);
    double *dense = ARENA_NEW(arena, double, size *size);
    for (size_t i = 0; i < size; i++)
        dense[i * size + i] = 1;
    for (const size_t *rows = blocks; rows < blocks + 3 * count; rows += 3) {
        double values[] = {random_between(random, -1, 1), random_between(random, -1, 1), 0.5};
        for (size_t i = 0; i < 3; i++) {
            for (size_t j = 0; j <= i; j++) {
                dense[rows[i] * size + rows[j]] += values[i] * values[j];
                factor.values[sparse_place(&factor, rows[i], rows[j])] += values[i] * values[j];
            }
        }
    }
    assert_near(sparse_decompose(&factor), cholesky(dense, size, size), 1e-9);
    double *inverse = ARENA_NEW(arena, double, factor.value_count);
    sparse_invert(&factor, inverse);
    for (size_t j = 0; j < size; j++) {
        double *expected = ARENA_NEW(arena, double, size);
        double *solved = ARENA_NEW(arena, double, size);
        expected[j] = solved[j] = 1;
        solve_lower(dense, size, size, expected);
        solve_upper(dense, size, size, expected);
        sparse_solve(&factor, solved);
        for (size_t i = 0; i < size; i++)
            assert_near(solved[i], expected[i], 1e-12);
        const SparseColumn *column = &factor.columns[j];
        for (size_t i = 0; i < column->count; i++)
            assert_near(inverse[column->start + i], expected[column->rows[i]], 1e-12);
    }
}

TEST(the_sparse_factor_solves_and_inverts_as_a_dense_one_does) {
    check_sparse_factor(60, 50, false);
    check_sparse_factor(150, 600, true);
}

/* With one factor, a level is separated exactly if all of its answers are the same. */
TEST(every_search_near_the_ceiling_converges_and_finds_the_separated_levels) {
    gsl_rng *random = random_stream(arena, 3, STREAM_SIMULATION, 0, 0);
    Laplace *laplace = design_for("y ~ factor(a) + (1 | id) + (1 | id:a)", 2, random);
    size_t separated = 0;
    for (int replicate = 0; replicate < 300; replicate++) {
        const double *y = simulate(RESPONSE_BINARY, 4, random);
        bool erred[LEVELS] = {0};
        for (size_t row = 0; row < ROWS; row++)
            erred[row / PEOPLE % LEVELS] |= y[row] == 0;
        size_t perfect = (size_t)(LEVELS - erred[0] - erred[1] - erred[2]);
        Outcomes outcomes = outcomes_make(&laplace->design, RESPONSE_BINARY, y, arena);
        assert_int_equal(separation_find(&outcomes, 1, arena).separated_count, perfect);
        RatioTest ratio;
        laplace_test_response(laplace, RESPONSE_BINARY, y, 1, &ratio);
        assert_true(ratio.converged);
        assert_int_equal(isnan(ratio.p) != 0, perfect == LEVELS);
        separated += perfect > 0;
    }
    assert_in_range(separated, 50, 250);
}

TEST(a_search_that_stopped_at_a_saddle_is_not_taken_for_a_minimum) {
    gsl_rng *random = random_stream(arena, 4, STREAM_SIMULATION, 0, 0);
    Laplace *laplace = design_for("y ~ x + (1 | id)", 2, random);
    Outcomes outcomes =
        outcomes_make(&laplace->design, RESPONSE_COUNT, simulate(RESPONSE_COUNT, 1, random), arena);
    LaplaceFit fit = laplace_fit(laplace, &outcomes, arena);
    assert_true(laplace_estimates_make(&fit, arena).at_minimum);
    fit.optimum.x[0] = 0;
    assert_false(laplace_estimates_make(&fit, arena).at_minimum);
}

static double falls_for_ever(void *context, const double *x, double *out_gradient) {
    (void)context;
    out_gradient[0] = -1;
    return -x[0];
}

TEST(a_search_with_no_minimum_to_find_says_that_it_did_not_converge) {
    Descent descent = {.x = &(double){1}, .hessian = &(double){0}};
    quasi_newton_minimise(
        (SmoothFunction){.value = falls_for_ever, .size = 1, .free = &(bool){true}}, &descent,
        arena);
    assert_false(descent.converged);
}
