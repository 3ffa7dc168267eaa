/* Which area a ray meets first, whatever the map's form. No GL. */
#pragma once

#include "vis/interact/pick.h"
#include "vis/maps/model.h"

typedef struct {
    size_t area; /* NOT_FOUND if the ray misses */
    float distance_m;
} Pick;

Pick map_pick(const MapModel *model, Pose ray);

/* The nearest area that a hand's ray meets on any of the maps. `out_map` may be NULL. */
RayHit maps_hit(const MapModel *maps, size_t count, TrackedPose aim, const MapModel **out_map);
