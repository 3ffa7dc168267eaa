/* `hidden-target`, `small-text` and `out-of-view`, for each block and condition. */
#pragma once

#include "app/audit/pictures.h"
#include "app/audit/results.h"

void audit_visibility(Audit *audit, DrawnSteps drawn);
