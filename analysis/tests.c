#include "analysis/tests.h"

#include "base/utf8.h"

#include <ctype.h>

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

/* Without letter case, combining accents or a final full stop. An accented letter counts for
 * nothing. */
static const char *skeleton_of(const char *level, Arena *arena) {
    Text bare = text_start(arena);
    for (uint32_t c = utf8_next(&level); c; c = utf8_next(&level)) {
        const char *next = level;
        uint32_t after = utf8_next(&next);
        bool accented = (c >= 0xC0 && c < 0x250) || (c >= 0x300 && c < 0x370) ||
                        (after >= 0x300 && after < 0x370);
        c -= c >= 0xFF01 && c <= 0xFF5E ? 0xFEE0 : 0; /* full-width forms */
        if (!accented && !(c == '.' && !after))
            text_add(&bare, "%x ", c < 0x80 ? (unsigned)tolower((int)c) : c);
    }
    return bare.chars;
}

static void note_lookalikes(const Sample *sample, Arena *arena, cJSON *result) {
    enum { MOST_COMPARED = 1000 };
    for (size_t v = 0; v < sample->formula->variable_count; v++) {
        Names levels = sample->variables[v].levels.names;
        Names skeletons = {0};
        for (size_t i = 0; i < levels.count && i < MOST_COMPARED; i++) {
            names_add(&skeletons, arena, skeleton_of(levels.items[i], arena));
            size_t first = names_find(skeletons, skeletons.items[i]);
            if (first == i)
                continue;
            result_note(result,
                        "`%s` and `%s` are different levels of %s. If they are meant to be one, "
                        "spell them alike.",
                        levels.items[first], levels.items[i], sample->formula->names[v]);
            break;
        }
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
