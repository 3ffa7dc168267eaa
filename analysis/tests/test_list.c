#include "analysis/tests/test_list.h"

#define DECLARE(name) extern const StatisticalTest name##_test;
FOR_EACH_TEST(DECLARE)

#define ADDRESS(name) &name##_test,
static const StatisticalTest *const tests[] = {FOR_EACH_TEST(ADDRESS)};

Names test_names(Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        names_add(&names, arena, tests[i]->name);
    return names;
}

const StatisticalTest *test_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        if (text_equal(tests[i]->name, name))
            return tests[i];
    return NULL;
}
