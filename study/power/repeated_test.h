/* Runs one statistical test on many responses for the same rows, and gives the p-value that the
 * report would give for each term. Mixed models are refitted without their means and pairs. */
#pragma once

#include "analysis/tests/statistical_test.h"

typedef struct RepeatedTest RepeatedTest;

/* Every row must have each column on the right of the formula. The response is not read. Fails for
 * a model that these rows cannot support. What it is given must outlive it. */
RepeatedTest *repeated_test_create(const StatisticalTest *test, const Formula *formula,
                                   TestOptions options, const DataFrame *rows, Arena *arena,
                                   Error *error);
void repeated_test_destroy(RepeatedTest *repeated);

/* `y` has the response of each row, or NAN to leave the row out. `out_p` gets a p-value for each
 * fixed term, or NAN if it could not be tested. */
void repeated_test_run(RepeatedTest *repeated, const double *y, double *out_p);

/* The sample of these rows, with a response that only stands in for one. */
bool sample_of_design(const Formula *formula, const DataFrame *rows, Arena *arena,
                      ModelSample *out_sample, Error *error);

/* The p-value of a term in a test's result: Greenhouse and Geisser's where there is one, then the F
 * test's, and otherwise its only one. */
double term_p_value(const cJSON *result, const char *term);
