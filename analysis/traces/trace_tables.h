/* The measures of movement.h on tables laid out as poses.csv and states.csv are. Rows may be in any
 * order, and only the columns that are needed must be there. NULL on failure. */
#pragma once

#include "analysis/data_frame.h"
#include "analysis/result.h"
#include "analysis/traces/movement.h"

cJSON *traces_movement(const Table *table, DecimalMark mark, MovementThresholds thresholds,
                       Arena *arena, Error *error);
cJSON *traces_views(const Table *table, DecimalMark mark, Arena *arena, Error *error);
