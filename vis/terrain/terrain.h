/* Thematic maps on a table-top model of a terrain. See docs/terrain.md. */
#pragma once

#include "vis/vis.h"

/* In the second, the participant cannot change the classes. */
extern const VisKind terrain_vis, terrain_locked_vis;
