/* The options of statistical tests. Each is declared once, in the list below, and is both a flag of
 * `stats` and a key of a protocol's plan. Start from `TestOptions options = {0}`, call
 * test_option_set for each option that was given, and then test_options_check (statistical_test.h).
 */
#pragma once

#include "base/text.h"

/* How the p-values of a table of pairs are adjusted, for its column `p_adjusted`. */
typedef enum {
    ADJUST_NOT_GIVEN, /* the table has no such column */
    ADJUST_TUKEY,
    ADJUST_HOLM,
    ADJUST_BONFERRONI,
    ADJUST_NONE,
} Adjustment;

typedef enum { FAMILY_BINOMIAL, FAMILY_POISSON } ResponseFamily;

typedef struct {
    Adjustment adjust;
    const char *by; /* a factor, within each of whose levels pairs are compared; or NULL */
    ResponseFamily family;
    const char *order; /* the response's values from the lowest, with commas between; or NULL */
    double equivalence_bound; /* differences smaller than this count as none; 0 for no such test */
    bool bootstrap;           /* give percentile intervals in place of t intervals */
    bool bca;                 /* give bias-corrected and accelerated ones */
    double tolerance;         /* how near the truth an answer must be to count as right */
    bool residuals;           /* add a table of the residuals */
} TestOptions;

#define TESTS_WITH_PAIRS "lmm, glmm, clmm, anova, art, t, friedman, kruskal, wilcoxon"

/* The name; the value as help shows it, which is NULL for a switch and "a|b" for a choice; the
 * tests that take it; and what it does. */
// clang-format off
#define FOR_EACH_TEST_OPTION(X) \
    X(adjust, "tukey|holm|bonferroni|none", TESTS_WITH_PAIRS, "add p_adjusted to the pairs") \
    X(by, "FACTOR", TESTS_WITH_PAIRS ", effect", "pairs within each level of this") \
    X(family, "binomial|poisson", "glmm", "right or wrong (the default), or counts") \
    X(order, "A,B,...", "glmm, clmm", "the response's values, from the lowest or the failure") \
    X(within, "X", "t", "also test whether each difference is smaller than this") \
    X(bootstrap, NULL, "describe", "percentile intervals, in place of t") \
    X(bca, NULL, "describe", "bias-corrected and accelerated intervals, in place of t") \
    X(tolerance, "X", "error", "how near an answer must be to be right (default 0)") \
    X(residuals, NULL, "lmm", "add each row's fitted value and residual")
// clang-format on

Names test_option_names(Arena *arena);

/* The rest take one of those names as `option`. */
bool test_takes_option(const char *test, const char *option);

/* A switch is set by "" or "true", and cleared by "false". `value` is not copied. Fails if the test
 * does not take the option, or the option does not take the value. */
bool test_option_set(TestOptions *options, const char *test, const char *option, const char *value,
                     Error *error);

/* The value that test_option_set would read it from, or NULL if the option is at its default. */
const char *test_option_text(TestOptions options, const char *option, Arena *arena);
