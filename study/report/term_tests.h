/* The rows of a result's `tests`, each reduced to the one test that the report quotes. */
#pragma once

#include "study/report/test_outcome.h"

typedef struct {
    const cJSON *row;
    Term term;
    double p;
    const char *statistic; /* such as "F(2, 22) = 9.10" */
    const char *size;      /* such as ", Kendall's W = 0.42"; may be empty */
} TermTest;

typedef struct {
    TermTest *items;
    size_t count;
} TermTests;

/* A test with one p-value, or with two correlations, first gets a table `tests` of them. */
TermTests term_tests_of(TestOutcome *outcome);

/* The table as the page shows it, which the caller deletes, and its caption. */
cJSON *term_tests_shown(const TestOutcome *outcome, TermTests tests);
const char *term_tests_caption(const TestOutcome *outcome);
