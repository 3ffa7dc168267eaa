/* What `inspect` shows of maps and rasters. */
#pragma once

#include "app/commands/command_line.h"

#include <cJSON.h>

/* These add to `result`, and to the context's `table_notes`. */
bool inspect_map(CommandContext *context, cJSON *result);
bool inspect_raster(CommandContext *context, cJSON *result);
