#include "study/power/repeated_test.h"

#include "analysis/models/laplace_fit.h"
#include "analysis/models/repeated_fit.h"

#include <math.h>
#include <string.h>

/* No column of a study has a name with a space. */
static const char response_name[] = "simulated response";

struct RepeatedTest {
    const StatisticalTest *test;
    TestOptions options;
    ModelSample sample;
    MixedModel model;
    RepeatedFit *linear;  /* for `lmm` */
    Laplace *generalised; /* for `glmm` */
};

bool sample_of_design(const Formula *formula, const DataFrame *rows, Arena *arena,
                      ModelSample *out_sample, Error *error) {
    Expr *response = ARENA_NEW(arena, Expr, 1);
    Expr *whole = ARENA_NEW(arena, Expr, 1);
    Formula *copy = ARENA_NEW(arena, Formula, 1);
    *response = (Expr){.kind = EXPR_NAME, .name = response_name};
    *whole = *formula->whole;
    *copy = *formula;
    copy->response = whole->left = response;
    copy->whole = whole;
    DataFrame frame = {.rows = rows->rows};
    for (size_t i = 0; i < rows->column_count; i++)
        ARENA_PUSH(arena, frame.columns, frame.column_count, rows->columns[i]);
    double *values = frame_add(&frame, response_name, false, arena)->numbers;
    for (size_t row = 0; row < frame.rows; row++)
        values[row] = (double)row;
    return sample_make(copy, &frame, false, arena, out_sample, error);
}

RepeatedTest *repeated_test_create(const StatisticalTest *test, const Formula *formula,
                                   TestOptions options, const DataFrame *rows, Arena *arena,
                                   Error *error) {
    RepeatedTest *repeated = ARENA_NEW(arena, RepeatedTest, 1);
    repeated->test = test;
    repeated->options = (TestOptions){.family = options.family};
    if (!sample_of_design(formula, rows, arena, &repeated->sample, error) ||
        (test->is_mixed_model && !model_make(&repeated->sample, arena, &repeated->model, error)))
        return NULL;
    if (text_equal(test->name, "lmm"))
        repeated->linear = repeated_fit_create(&repeated->model, arena);
    if (text_equal(test->name, "glmm"))
        repeated->generalised = laplace_create(&repeated->model, arena);
    return repeated;
}

void repeated_test_destroy(RepeatedTest *repeated) {
    if (repeated && repeated->linear)
        repeated_fit_destroy(repeated->linear);
}

double term_p_value(const cJSON *result, const char *term) {
    const cJSON *row = result_rows(result, "tests");
    while (row && !text_equal(result_text(row, "term"), term))
        row = row->next;
    if (!row)
        return cJSON_HasObjectItem(result, "tests") ? NAN : result_number(result, "p");
    if (!isnan(result_number(row, "p_gg")))
        return result_number(row, "p_gg");
    return result_number(row, cJSON_HasObjectItem(row, "p_f") ? "p_f" : "p");
}

static void run_whole_test(RepeatedTest *repeated, const double *y, double *out_p) {
    const Formula *formula = repeated->sample.formula;
    const DataFrame *frame = &repeated->sample.frame;
    memcpy(frame_column(frame, response_name)->numbers, y, frame->rows * sizeof *y);
    cJSON *result = test_run(repeated->test, formula, frame, repeated->options, &(Error){0});
    Arena scratch = {0};
    for (size_t i = 0; i < formula->fixed.count; i++)
        out_p[i] = result ? term_p_value(result, formula_term_name(formula, formula->fixed.items[i],
                                                                   &scratch))
                          : NAN;
    arena_clear(&scratch);
    cJSON_Delete(result);
}

static void run_linear(RepeatedTest *repeated, const double *y, double *out_p) {
    FTest tests[MAX_TERMS];
    repeated_fit_run(repeated->linear, y, tests);
    for (size_t i = 0; i < repeated->sample.formula->fixed.count; i++)
        out_p[i] = tests[i].p;
}

static void run_generalised(RepeatedTest *repeated, const double *y, double *out_p) {
    RatioTest ratios[MAX_TERMS];
    ResponseKind kind =
        repeated->options.family == FAMILY_POISSON ? RESPONSE_COUNT : RESPONSE_BINARY;
    laplace_test_response(repeated->generalised, kind, y, UINT64_MAX, ratios);
    for (size_t i = 0; i < repeated->sample.formula->fixed.count; i++)
        out_p[i] = ratios[i].p;
}

void repeated_test_run(RepeatedTest *repeated, const double *y, double *out_p) {
    if (repeated->linear)
        run_linear(repeated, y, out_p);
    else if (repeated->generalised)
        run_generalised(repeated, y, out_p);
    else
        run_whole_test(repeated, y, out_p);
}
