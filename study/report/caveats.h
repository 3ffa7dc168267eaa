/* What a reader of the report's opening must know about a test before believing it. */
#pragma once

#include "study/report/test_outcome.h"

/* Whether any of the result's notes has these words. */
bool result_has_note(const cJSON *result, const char *words);

/* Clauses that follow "This test", such as "left out 2 of 12 participants". */
Names caveats_of(const TestOutcome *outcome);
