/* `repeated`: whether a participant is scored on a question that they have been scored on already,
 * or whose answer they were shown. */
#pragma once

#include "app/audit/results.h"

void audit_repeated(Audit *audit);
