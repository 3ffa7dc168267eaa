/* The report's table of how completely each participant's attempts were recorded. */
#pragma once

#include "study/report/report_draft.h"

void report_data_quality(Report *report);
