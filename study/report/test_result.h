/* Adds the result of one test to the report: its sentences, as a paper would print them, and its
 * tables and figures. */
#pragma once

#include "analysis/tests/statistical_test.h"
#include "study/report/report_draft.h"

/* `only` is the choice of rows that the test was run on, as in an Analysis. */
void report_test_result(Report *report, const StatisticalTest *test, const Formula *formula,
                        Names only, cJSON *result);
