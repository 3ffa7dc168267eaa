/* analysis.R, which redoes the report's tests in R and compares the results. It consists of
 * analysis_functions.R, a description of this study, and a call for each test. */
#pragma once

#include "analysis/tests/statistical_test.h"
#include "study/report/report_draft.h"

/* The files are those of the report's tables, or NULL. */
void r_script_add_test(Report *report, const StatisticalTest *test, const Formula *formula,
                       Names only, const char *tests_file, const char *pairs_file);

const char *r_script_text(const Report *report);
