/* The section of a terrain's panel that has its descriptive statistics and its box plot. It leaves
 * room at its top left for the pie chart, which draw_model.h draws. */
#pragma once

#include "vis/terrain/panel_section.h"
#include "vis/terrain/summary.h"

void terrain_add_statistics(TerrainSection section, const TerrainSummary *summary);
