/* Says who took part before and after a correction of what the program shows. */
#pragma once

#include "study/report/report_draft.h"

/* For the summary; NULL if every analysed participant had every correction. */
const char *corrections_caution(const Report *report);

void report_corrections(Report *report);
