/* The opening of the report: what was found, in a few sentences, and what to beware of. */
#pragma once

#include "study/report/report_draft.h"

/* Call it once every test has been run. It puts its text just below the title. */
void report_summary(Report *report, bool per_block);
