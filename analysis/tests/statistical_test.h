/* A statistical routine that takes a formula. Each one is a command of `stats`, and can be in a
 * protocol's plan. docs/analyse/statistics.md leads to the definition of each.
 *
 * Get one from test_named, read a formula with test_parse, and apply it to data with test_run. */
#pragma once

#include "analysis/models/sample.h"
#include "analysis/result.h"
#include "analysis/tests/test_options.h"

typedef enum { ID_NEVER, ID_OPTIONAL, ID_REQUIRED } IdUse;

typedef struct {
    const char *name;
    const char *title;   /* of its section in a report; NULL to use the name */
    const char *example; /* a formula, for error messages */
    /* Adds its numbers, tables and notes to `result`. */
    bool (*run)(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error);
    /* If not NULL, it first turns a response of words into numbers, in copies of these two. */
    bool (*code_response)(Formula *formula, DataFrame *frame, TestOptions options, Arena *arena,
                          Error *error);
    IdUse id;                    /* whether its formula ends with "| id" */
    bool predictors_are_factors; /* even a column of numbers on the right sorts rows into groups */
    bool is_mixed_model;         /* it takes random terms, and needs at least one */
    /* It compares the groups that all its factors make together, and has no terms. Its `by` factor
     * need not be in the formula. */
    bool compares_groups;
    bool is_factorial;           /* its formula must have every interaction of its factors */
    bool needs_independent_rows; /* unless its formula ends with "| id" */
} StatisticalTest;

/* Parses a formula, and checks that it has the shape that the test takes. */
bool test_parse(const StatisticalTest *test, const char *text, Arena *arena, Formula *out_formula,
                Error *error);

/* Checks that the options go with each other and with the formula. test_run does this too. */
bool test_options_check(const StatisticalTest *test, const Formula *formula, TestOptions options,
                        Error *error);

/* The position of the `by` factor among the formula's variables, or NOT_FOUND if there is none. */
size_t test_by_variable(const Formula *formula, TestOptions options);

/* The caller deletes the result. NULL on failure. */
cJSON *test_run(const StatisticalTest *test, const Formula *formula, const DataFrame *frame,
                TestOptions options, Error *error);

/* The columns that a test needs: those of the formula, and the factor of `by`. */
Names test_columns(const Formula *formula, TestOptions options, Arena *arena);
