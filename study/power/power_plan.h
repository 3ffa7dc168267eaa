/* Which analyses `power` simulates. */
#pragma once

#include "study/power/power_request.h"
#include "study/report/default_analyses.h"

/* The `given` one, written "FORMULA" or "TEST: FORMULA"; or else the models of the protocol's plan
 * that can be simulated; or else the default ones. `given` and `block` may be NULL. Each level of a
 * `per` has an analysis of its own. Notes go to the desc's result. */
bool power_plan(const PowerDesc *desc, const char *given, const char *block, Arena *arena,
                Analyses *out_plan, Error *error);
