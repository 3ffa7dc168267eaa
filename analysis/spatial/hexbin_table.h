/* The result of `stats hexbin`: the tiles that have points, with their density and slope. */
#pragma once

#include "analysis/result.h"
#include "analysis/spatial/hexbin.h"

/* `file` is for errors. NULL on failure. */
cJSON *hexbin_table(HexGrid grid, Points points, const char *file, Error *error);
