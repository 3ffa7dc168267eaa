/* The report's table of how completely each participant's attempts were recorded. */
#pragma once

#include "study/report/report_draft.h"

void report_data_quality(Report *report);

/* Sentences that count the trials whose stimulus was shown again, and say whether they are
 * analysed; NULL if there are none. */
const char *shown_again_in_words(Report *report);
