/* Which mixed models `power` simulates. */
#pragma once

#include "study/power/power_request.h"
#include "study/report/plan.h"

/* The `given` formula; or else those of the protocol's plan that can be simulated; or else the
 * default ones. `given` and `block` may be NULL. Notes go to `result`. */
AnalysisPlan power_plan(const Protocol *protocol, const char *given, const char *block,
                        cJSON *result, Arena *arena);
