/* The part of the method that says which analyses were planned, and how they were computed. */
#pragma once

#include "study/report/report_draft.h"

void report_plan(Report *report);

/* The test's title, its formula and its options; and if asked, its choice of rows. */
const char *analysis_in_words(const Analysis *analysis, bool with_rows, Arena *arena);

/* A sentence, such as "Planned before the data came in." */
const char *analysis_origin_in_words(const Analysis *analysis);
