/* A test that has been run, with what its sentences, tables and figures are made from. */
#pragma once

#include "analysis/groups.h"
#include "study/report/report_draft.h"
#include "study/report/response_scale.h"

/* The combinations of some factors, and each participant's mean in each, on the tested scale. */
typedef struct {
    Term term;
    const char *by_level; /* the level of the option `by` that its rows have; empty for all rows */
    Groups groups;
    Names labels, words; /* of each group: for a table, and for a sentence */
    Names conditions;    /* each group's label of its condition, or an empty text */
} ObservedCells;

typedef struct {
    Report *report;
    const PreparedAnalysis *prepared;
    cJSON *result;
    const char *where; /* such as " in the region task"; may be empty */
    const char *name;  /* for its files */

    ResponseScale scale;
    ModelSample sample;                          /* of the rows that the test used */
    size_t rows_left_out, participants_left_out; /* by the test, for lacking a cell */
    DataFrame rows;                              /* those of the sample, with their participants */
    ObservedCells cells;                         /* the last that were asked for */
} TestOutcome;

/* Fills in the second group of fields from the first. */
bool test_outcome_complete(TestOutcome *outcome, Error *error);

bool outcome_is_of(const TestOutcome *outcome, const char *test);

/* The variables of the formula's predictors that are factors. */
Term outcome_factors(const TestOutcome *outcome);

/* The term whose levels a row of `pairs` or `means` is about. */
Term outcome_term_of_row(const TestOutcome *outcome, const cJSON *row);

/* Valid until the next call. */
const ObservedCells *outcome_cells(TestOutcome *outcome, Term term, const char *by_level);

/* The label of the level or group that a row of the result names under `key`. */
const char *outcome_level_label(TestOutcome *outcome, const cJSON *row, const char *key);

/* The label of a row's level of the option `by`; empty if it has none. */
const char *outcome_by_label(const TestOutcome *outcome, const cJSON *row);

/* Such as " for dataset US"; empty if it has none. */
const char *outcome_by_in_words(const TestOutcome *outcome, const cJSON *row);
