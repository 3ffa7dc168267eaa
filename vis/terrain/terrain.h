/* Thematic maps on a table-top model of a terrain. See docs/terrain.md. */
#pragma once

#include "vis/vis.h"

extern const VisKind terrain_vis;
