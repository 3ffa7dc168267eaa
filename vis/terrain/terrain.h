/* Thematic maps on a table-top model of a terrain. See docs/techniques/terrain.md. */
#pragma once

#include "technique/vis.h"

extern const Vis terrain_vis;
