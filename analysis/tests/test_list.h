/* The list of statistical tests. To add one, write NAME.c in this folder, define
 * `const StatisticalTest NAME_test` in it, and add a line here. */
#pragma once

#include "analysis/tests/statistical_test.h"

// clang-format off
#define FOR_EACH_TEST(X) \
    X(lmm) \
    X(glmm) \
    X(clmm) \
    X(anova) \
    X(art) \
    X(t) \
    X(cor) \
    X(friedman) \
    X(kruskal) \
    X(wilcoxon) \
    X(ks) \
    X(describe) \
    X(effect) \
    X(error) \
    /* Add a test above this line. */
// clang-format on

Names test_names(Arena *arena);

/* NULL if there is none of that name. */
const StatisticalTest *test_named(const char *name);
