#include "analysis/tests/tests.h"

#include "data/tables/similar_levels.h"

static const Test *const tests[] = {&lmm_test,       &friedman_test, &kruskal_test, &wilcoxon_test,
                                    &normality_test, &describe_test, &effect_test,  &error_test};

Names test_names(Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        names_add(&names, arena, tests[i]->name);
    return names;
}

const Test *test_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        if (text_equal(tests[i]->name, name))
            return tests[i];
    return NULL;
}

bool test_parse(const Test *test, const char *text, Arena *arena, Formula *out_formula,
                Error *error) {
    if (!formula_parse(text, arena, out_formula, error))
        return false;
    if (test->is_a_model != (out_formula->random_count > 0))
        error_set(error,
                  test->is_a_model ? "`%s` needs a random term, in brackets"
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

static void note_lookalikes(const Sample *sample, Arena *arena, cJSON *result) {
    for (size_t v = 0; v < sample->formula->variable_count; v++) {
        const char *note = similar_levels_note(sample->variables[v].levels.names,
                                               sample->formula->names[v], arena);
        if (note)
            result_note(result, "%s", note);
    }
}

cJSON *test_run(const Test *test, const Formula *formula, const DataFrame *frame,
                TestOptions options, Error *error) {
    Arena scratch = {0};
    Sample sample;
    cJSON *result = NULL;
    if (sample_make(formula, frame, test->groups, &scratch, &sample, error)) {
        result = result_put(cJSON_CreateObject(),
                            FIELDS(STR("formula", expr_text(formula->whole, &scratch)),
                                   NUM("n", sample.count), NUM("dropped", sample.dropped)));
        note_lookalikes(&sample, &scratch, result);
        if (!test->run(&sample, options, &scratch, result, error)) {
            cJSON_Delete(result);
            result = NULL;
        } else if (sample.dropped > 0) {
            result_note(result, "%zu of %zu rows were dropped for a missing value.", sample.dropped,
                        frame->rows);
        }
    }
    arena_clear(&scratch);
    return result;
}
