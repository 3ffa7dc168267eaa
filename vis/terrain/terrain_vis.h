/* `vis: terrain`: a choropleth map on a table-top model of a landscape, whose areas split into
 * finer ones as the viewer comes nearer. See docs/techniques/terrain.md. */
#pragma once

#include "technique/vis.h"

extern const Vis terrain_vis;
