/* analysis.R, which redoes the report's tests in R and compares the results. It consists of
 * analysis_functions.R, the redo_NAME.R of each test in the report, a description of this study,
 * and a call for each test. A redo_NAME.R that needs another names that file in a comment. */
#pragma once

#include "study/report/prepared_analysis.h"
#include "study/report/report_draft.h"

/* `files` has the keys of the result's tables and their paths, in turn. */
void r_script_add_test(Report *report, const PreparedAnalysis *prepared, Names files);

const char *r_script_text(const Report *report);
