/* Adds the result of one test to the report: its sentences, as a paper would print them, and its
 * tables and figures. */
#pragma once

#include "study/report/test_outcome.h"

/* Returns what the opening of the report may say of it. */
Finding report_test_result(TestOutcome *outcome);
