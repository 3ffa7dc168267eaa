/* The routines that take a formula. Each is a command of `stats`, and can be in a protocol's plan.
 * docs/analyse/statistics.md defines them and their keys. */
#pragma once

#include "analysis/models/sample.h"
#include "analysis/result.h"

typedef struct {
    bool bootstrap;   /* intervals, in place of t */
    double tolerance; /* for an answer to count as right */
    bool residuals;   /* add a table of them */
} TestOptions;

typedef enum { ID_NEVER, ID_OPTIONAL, ID_REQUIRED } IdUse;

typedef struct {
    const char *name, *example;
    bool (*run)(const Sample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error);
    IdUse id;        /* whether it takes "| id" */
    bool groups;     /* the right of the formula sorts rows into groups */
    bool is_a_model; /* it takes random terms, and needs one */
} Test;

Names test_names(Arena *arena);

/* NULL if there is none of that name. */
const Test *test_named(const char *name);

/* Parses a formula, and checks that it has the shape that the test takes. */
bool test_parse(const Test *test, const char *text, Arena *arena, Formula *out_formula,
                Error *error);

/* The caller deletes the result. NULL on failure. */
cJSON *test_run(const Test *test, const Formula *formula, const DataFrame *frame,
                TestOptions options, Error *error);

extern const Test lmm_test, friedman_test, kruskal_test, wilcoxon_test, normality_test,
    describe_test, effect_test, error_test;

/* groups.c: what the tests of groups share. */
typedef struct {
    double *values;
    size_t count;
} Numbers;

/* With an id, each group has a mean for each id, in the order of the ids. With `complete`, or if
 * every id is in every group, `paired` is set, and ids that lack a group are left out with a note.
 */
typedef struct {
    Names names;
    Numbers *of;
    bool paired;
} Groups;

Groups groups_make(const Sample *sample, bool complete, Arena *arena, cJSON *result);

/* Fails, saying why, unless there are from 2 to 200 groups, none of them empty. */
bool groups_can_be_compared(const Groups *groups, const Sample *sample, Error *error);
