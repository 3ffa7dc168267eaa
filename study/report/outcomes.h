/* The report's figures of error and time: their means in each condition, and their course over the
 * trials. */
#pragma once

#include "study/report/report_draft.h"

/* There must be some trials, and all must have one scale of answers. `where` ends the names
 * of the measures in captions, as in " in the region task". */
void report_outcomes(Report *report, const DataFrame *trials, const char *where);
