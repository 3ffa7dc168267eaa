/* analysis.R, which redoes the report's tests in R and compares the results. It consists of
 * analysis_functions.R, the redo_NAME.R of each test in the report, a description of this study,
 * and a call for each test. A redo_NAME.R that needs another names that file in a comment. */
#pragma once

#include "analysis/models/formula.h"
#include "study/report/report_draft.h"

/* Each list has names and their values, in turn. */
typedef struct {
    const char *name;
    const Formula *formula;
    Names only;    /* the columns, and the level that the test's rows have in each */
    Names options; /* as in the plan */
    Names files;   /* the keys of the result's tables, and their paths */
} RedoneTest;

void r_script_add_test(Report *report, const RedoneTest *test);

const char *r_script_text(const Report *report);
