/* The report's section on the findings of `vistrial audit` that the stored protocol accepts. */
#pragma once

#include "study/report/report_draft.h"

/* Adds nothing if it accepts none. */
void report_accepted_findings(Report *report);
