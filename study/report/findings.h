/* Runs the analyses of the report's plan, each on its choice of rows, and adds their results. */
#pragma once

#include "study/report/report_draft.h"

/* Those whose response is a column of the trials, for one block of `trials`, or for all if `block`
 * is NULL. */
void report_trial_findings(Report *report, const DataFrame *trials, const char *block);

/* Those whose response is a question. */
void report_question_findings(Report *report);
