/* `uneven-practice`: whether a participant gets more practice trials in one condition than in
 * another. A tested, counterbalanced factor that changes the vis counts as part of the condition.
 */
#pragma once

#include "app/audit/results.h"
#include "app/audit/tested_factors.h"

void audit_practice(Audit *audit, TestedFactors tested);
