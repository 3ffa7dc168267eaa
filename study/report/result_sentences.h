/* The result of a test in sentences, as a paper would print them. A result that is not significant
 * is given with its estimate and interval, and is never called an absence of a difference. */
#pragma once

#include "study/report/comparisons.h"
#include "study/report/term_tests.h"

/* Adds the paragraphs. */
void report_sentences(TestOutcome *outcome, TermTests tests, const Comparisons *comparisons);

/* The same in brief, for the opening of the report. Its `subject` is NULL if nothing was tested. */
Finding finding_of(TestOutcome *outcome, TermTests tests, const Comparisons *comparisons);
