/* The report's figure or table of the answers to each question. Free texts are only in answers.csv.
 */
#pragma once

#include "study/report/report_draft.h"

void report_questionnaire(Report *report);
