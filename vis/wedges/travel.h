/* Moving through the world in focus, or through all of them while the modifier is on. */
#pragma once

#include "vis/wedges/grove.h"

typedef struct {
    float right_m, forward_m; /* along the middle of each wedge */
    float up_m;
    float turn_deg; /* of the world, clockwise from above */
} Stride;

#define HIGHEST_LIFT_M 100.0F

/* Nobody leaves the site or goes under the ground. Also keeps to the height lock. */
void travel_apply(Grove *grove, Stride stride);

/* What a hand's stick, keys and wheel ask for in one frame. A raised hand flies. */
Stride travel_stride(const Grove *grove, const HandInput *hand, bool raised, float elapsed_s);

/* Darkens the edge of sight by how far the worlds have moved since they were as `before`. */
void travel_comfort(Grove *grove, const World before[MAX_WORLDS], float elapsed_s);
