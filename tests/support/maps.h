/* What the tests of the map visualisations need to look inside one, and to tilt it. */
#pragma once

#include "support/vis.h"
#include "vis/maps/maps.h"
#include "vis/maps/scene.h"

static inline const PlacedMap *shown_map(Shown vis, size_t index) {
    return &((const MapScene *)vis.self)->maps[index];
}

/* Tilts the first map, at the place where the paper puts it. */
static inline void tilt_map_to(Shown vis, float tilt_deg) {
    carry(vis, 0, pose_at(xyz(0, 1.5F, -0.6F), 0, -tilt_deg), standing_head());
}
