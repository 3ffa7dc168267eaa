/* The section of a terrain's panel that says what its colours, hatching, dots and lines stand for.
 */
#pragma once

#include "vis/terrain/model.h"
#include "vis/terrain/panel_section.h"

void terrain_add_legends(TerrainSection section, const TerrainModel *model);
