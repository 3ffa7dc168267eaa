/* One entry of a plan: a statistical test, its formula, and the rows that it is run on. */
#pragma once

#include "analysis/tests/statistical_test.h"

typedef enum {
    ANALYSIS_UNPLANNED,   /* it was given on the command line */
    ANALYSIS_PLANNED,     /* the protocol had it before any of the analysed participants began */
    ANALYSIS_ADDED_LATER, /* an amendment brought it in after that */
    ANALYSIS_DERIVED,     /* it follows from the design, because the protocol has no plan */
} AnalysisOrigin;

typedef struct {
    const char *test, *formula;
    const char *per;   /* a column, for each of whose levels it is run; or NULL */
    Names only;        /* columns and the level to keep of each, in turn */
    Names options;     /* those of test_options.h and the value of each, in turn */
    const char *paper; /* the paper whose own model this repeats, for comparison; or NULL */
    /* Its names are all columns of trials.csv, even if a question has one of them too. */
    bool names_no_question;
    AnalysisOrigin origin;
    Place place; /* of its formula, if it was read from a protocol file */
} Analysis;

/* Fails for an option that a later release has stored, and this one lacks. */
bool analysis_test_options(const Analysis *analysis, TestOptions *out_options, Error *error);

/* Whether they give the same numbers. Spaces in a formula and the order of keys do not count. */
bool analysis_equal(const Analysis *a, const Analysis *b, Arena *arena);
