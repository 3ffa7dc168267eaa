/* Directions on level ground. A bearing is in degrees, clockwise from -Z. Where -Z is north and +X
 * is east, a bearing is an azimuth. */
#pragma once

#include "base/pose.h"

static inline Vec3 bearing_direction(float bearing_deg) {
    return xyz(sinf(glm_rad(bearing_deg)), 0, -cosf(glm_rad(bearing_deg)));
}

/* From -180 to 180. */
static inline float bearing_towards(Vec3 direction) {
    return glm_deg(atan2f(direction.x, -direction.z));
}

/* The same bearing, from -180 to 180. */
static inline float bearing_wrapped(float bearing_deg) {
    return remainderf(bearing_deg, 360);
}

static inline float level_length(Vec3 vector) {
    return sqrtf(vector.x * vector.x + vector.z * vector.z);
}
