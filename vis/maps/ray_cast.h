/* Finds the area that a ray meets first, whatever the map's form. Needs no GL. */
#pragma once

#include "vis/maps/placed_map.h"

typedef struct {
    size_t area; /* NOT_FOUND if the ray misses */
    float distance_m;
} AreaHit;

/* The ray is in the world, and points along -Z. */
AreaHit map_cast_ray(const PlacedMap *map, Pose ray);
