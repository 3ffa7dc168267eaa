/* The report's method section: who took part, what they did, and how it is analysed. */
#pragma once

#include "study/report/report_draft.h"

void report_method(Report *report);
