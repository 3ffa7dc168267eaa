#include "analysis/tests/statistical_test.h"

#include "analysis/tests/adjust_pairs.h"
#include "data/tables/similar_levels.h"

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

static void note_similar_levels(const ModelSample *sample, Arena *arena, cJSON *result) {
    for (size_t v = 0; v < sample->formula->variable_count; v++) {
        const char *note = similar_levels_note(sample->variables[v].levels.names,
                                               sample->formula->names[v], arena);
        if (note)
            result_note(result, "%s", note);
    }
}

cJSON *test_run(const StatisticalTest *test, const Formula *formula, const DataFrame *frame,
                TestOptions options, Error *error) {
    Arena scratch = {0};
    ModelSample sample;
    cJSON *result = NULL;
    if (test_options_check(test, formula, options, error) &&
        sample_make(formula, frame, test->predictors_are_factors, &scratch, &sample, error)) {
        result = result_put(cJSON_CreateObject(),
                            FIELDS(STR("formula", expr_text(formula->whole, &scratch)),
                                   NUM("n", sample.count), NUM("dropped", sample.dropped)));
        note_similar_levels(&sample, &scratch, result);
        if (!test->run(&sample, options, &scratch, result, error)) {
            cJSON_Delete(result);
            result = NULL;
        } else if (sample.dropped > 0) {
            result_note(result, "%zu of %zu rows were dropped for a missing value.", sample.dropped,
                        frame->rows);
        }
    }
    adjust_pairs(result, options.adjust, "p_adjusted");
    arena_clear(&scratch);
    return result;
}
