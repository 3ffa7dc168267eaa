#include "study/protocol/analysis.h"

bool analysis_test_options(const Analysis *analysis, TestOptions *out_options, Error *error) {
    Arena scratch = {0};
    Names known = test_option_names(&scratch);
    Names given = analysis->options;
    *out_options = (TestOptions){0};
    bool ok = true;
    for (size_t i = 0; ok && i + 1 < given.count; i += 2) {
        if (text_equal(given.items[i], "stack")) /* it shapes the rows, and is not the test's */
            continue;
        ok = names_find(known, given.items[i]) == NOT_FOUND
                 ? error_set(error, "this vistrial has no option `%s`", given.items[i])
                 : test_option_set(out_options, analysis->test, given.items[i], given.items[i + 1],
                                   error);
    }
    arena_clear(&scratch);
    return ok;
}

static bool has_pair(Names pairs, const char *key, const char *value) {
    for (size_t i = 0; i + 1 < pairs.count; i += 2)
        if (text_equal(pairs.items[i], key) && text_equal(pairs.items[i + 1], value))
            return true;
    return false;
}

static bool pairs_equal(Names a, Names b) {
    bool equal = a.count == b.count;
    for (size_t i = 0; equal && i + 1 < a.count; i += 2)
        equal = has_pair(b, a.items[i], a.items[i + 1]);
    return equal;
}

static const char *evenly_spaced(const char *formula, Arena *arena) {
    const Expr *expr = expr_parse(formula, arena, &(Error){0});
    return expr ? expr_text(expr, arena) : formula;
}

bool analysis_equal(const Analysis *a, const Analysis *b, Arena *arena) {
    return text_equal(a->test, b->test) && text_equal(a->per ? a->per : "", b->per ? b->per : "") &&
           pairs_equal(a->only, b->only) && pairs_equal(a->options, b->options) &&
           text_equal(evenly_spaced(a->formula, arena), evenly_spaced(b->formula, arena));
}
