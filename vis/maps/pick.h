/* Which area a ray meets first, whatever the map's form. No GL. */
#pragma once

#include "vis/maps/model.h"

typedef struct {
    size_t area; /* NOT_FOUND if the ray misses */
    float distance_m;
} Pick;

Pick map_pick(const MapModel *model, Pose ray);
