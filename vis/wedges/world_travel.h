/* Applies travel to the world in focus, or to all worlds, and sets the vignette. */
#pragma once

#include "vis/wedges/worlds.h"

/* Keeps within the site, and levels all worlds if the switch "Same height" is on. */
void world_travel_apply(WorldSet *worlds, TravelStep step);

/* Sets the vignette by how far the worlds have moved since they were as in `before`. */
void world_travel_update_vignette(WorldSet *worlds, const World before[MAX_WORLDS],
                                  float elapsed_s);
