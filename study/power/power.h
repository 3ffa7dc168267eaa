/* Power by simulation: how often a mixed model's tests reject, for a number of participants. */
#pragma once

#include "study/power/power_request.h"

/* Adds a row for each fixed term to the table. */
bool power_estimate(const PowerDesc *desc, size_t participants, cJSON *table, Error *error);
