#include "analysis/tests/statistical_test.h"

#include "analysis/tests/adjust_pairs.h"
#include "analysis/tests/by_level.h"
#include "analysis/tests/sample_notes.h"

static bool has_every_interaction(const Formula *formula) {
    int factors = __builtin_popcount(formula_predictors(formula));
    return factors > 0 && formula->fixed.intercept &&
           formula->fixed.count + 1 == (uint64_t)1 << factors;
}

bool test_parse(const StatisticalTest *test, const char *text, Arena *arena, Formula *out_formula,
                Error *error) {
    if (!formula_parse(text, arena, out_formula, error))
        return false;
    if (test->is_mixed_model != (out_formula->random_count > 0))
        error_set(error,
                  test->is_mixed_model ? "`%s` needs a random term, in brackets"
                                       : "`%s` takes no random terms",
                  test->name);
    else if (test->id == (out_formula->by ? ID_NEVER : ID_REQUIRED))
        error_set(error,
                  out_formula->by ? "`%s` takes no `| id`"
                                  : "`%s` needs `| id`, to pair its rows by",
                  test->name);
    else if (test->is_factorial && !has_every_interaction(out_formula))
        error_set(error,
                  "`%s` needs one factor or more, with all their interactions: join them by `*`",
                  test->name);
    else
        return true;
    return error_hint(error, "for example, `%s`", test->example);
}

size_t test_by_variable(const Formula *formula, TestOptions options) {
    for (size_t v = 0; options.by && v < formula->variable_count; v++) {
        const Expr *expr = formula->variables[v];
        if (expr->kind == EXPR_CALL && text_ends_with(expr->name, "factor"))
            expr = expr->left;
        if (formula_predictors(formula) >> v & 1 &&
            (text_equal(formula->names[v], options.by) ||
             (expr->kind == EXPR_NAME && text_equal(expr->name, options.by))))
            return v;
    }
    return NOT_FOUND;
}

Names test_columns(const Formula *formula, TestOptions options, Arena *arena) {
    Names columns = {0};
    expr_columns(formula->whole, &columns, arena);
    if (options.by && test_by_variable(formula, options) == NOT_FOUND &&
        names_find(columns, options.by) == NOT_FOUND)
        names_add(&columns, arena, options.by);
    return columns;
}

bool test_options_check(const StatisticalTest *test, const Formula *formula, TestOptions options,
                        Error *error) {
    if (options.bootstrap && options.bca)
        return error_set(error, "`bootstrap` and `bca` are two kinds of interval: choose one");
    if (!options.by)
        return true;
    size_t by = test_by_variable(formula, options);
    if (by == NOT_FOUND && !test->compares_groups) {
        error_set(error, "`by` names `%s`, which is not a factor of the formula", options.by);
        return error_hint(error, "cross it with the factor to compare, as in `y ~ a * %s`",
                          options.by);
    }
    if (by != NOT_FOUND && formula_predictors(formula) == (Term)1 << by) {
        error_set(error, "`by` names `%s`, which leaves no other factor to compare", options.by);
        return error_hint(error, "with `y ~ a * b`, by `b` compares the levels of `a` within each "
                                 "level of `b`");
    }
    return true;
}

typedef struct {
    const StatisticalTest *test;
    TestOptions options;
} TestCall;

static cJSON *run_on_rows(const void *context, const Formula *formula, const DataFrame *frame,
                          Error *error) {
    const TestCall *call = context;
    Arena scratch = {0};
    ModelSample sample;
    cJSON *result = NULL;
    if (sample_make(formula, frame, call->test->predictors_are_factors, &scratch, &sample, error)) {
        result = result_put(cJSON_CreateObject(),
                            FIELDS(STR("formula", expr_text(formula->whole, &scratch)),
                                   NUM("n", sample.count), NUM("dropped", sample.dropped)));
        sample_note_similar_levels(&sample, &scratch, result);
        const cJSON *similar = result_rows(result, "notes");
        sample_note_lost_ids(&sample, frame, &scratch, result);
        if (call->test->needs_independent_rows)
            sample_note_repeated_people(&sample, &scratch, result);
        if (!call->test->run(&sample, call->options, &scratch, result, error)) {
            if (similar) /* a level that is spelt in two ways leaves cells empty */
                error_hint(error, "%s", similar->valuestring);
            cJSON_Delete(result);
            result = NULL;
        }
    }
    arena_clear(&scratch);
    return result;
}

cJSON *test_run(const StatisticalTest *test, const Formula *formula, const DataFrame *frame,
                TestOptions options, Error *error) {
    if (!test_options_check(test, formula, options, error))
        return NULL;
    Arena scratch = {0};
    Formula coded_formula = *formula;
    DataFrame coded = *frame;
    TestCall call = {.test = test, .options = options};
    ByLevelDesc by = {.formula = formula,
                      .name = options.by,
                      .variable = test_by_variable(formula, options),
                      .run = run_on_rows,
                      .context = &call};
    cJSON *result = NULL;
    if (options.by && test->compares_groups)
        result = by_level_run(&by, frame, error);
    else if (!test->code_response ||
             test->code_response(&coded_formula, &coded, options, &scratch, error))
        result = run_on_rows(&call, &coded_formula, &coded, error);
    arena_clear(&scratch);
    if (!result)
        return NULL;
    if (options.equivalence_bound > 0)
        result_put(result, FIELDS(NUM("equivalence_bound", options.equivalence_bound)));
    if (result_number(result, "dropped") > 0)
        result_note(result, "%.0f of %zu rows were dropped for a missing value.",
                    result_number(result, "dropped"), frame->rows);
    adjust_pairs(result, options.adjust, "p_adjusted");
    return result;
}
