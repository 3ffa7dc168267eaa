/* The report's figures and tables of the measures of movement, and of each technique's measures.
 * technique/measures.h says how they are declared. */
#pragma once

#include "study/report/report_draft.h"

void report_measure_summaries(Report *report, const DataFrame *trials);
