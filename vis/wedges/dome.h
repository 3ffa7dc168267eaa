/* The portal: a dome on the floor about the anchor, cut into wedges. A ray belongs to the wedge in
 * which it leaves the dome or meets the floor. */
#pragma once

#include "vis/wedges/grove.h"

#define DOME_RADIUS_M 3.5F
#define DOME_PLATFORM_M 0.8F /* the radius of the floor that stays in sight */

/* The world that a ray looks into, or NOT_FOUND. */
size_t dome_world_along(const Grove *grove, Pose ray);

/* False only if no part of a wedge is in a view. `floor_to_clip` is from the frame of grove_floor.
 */
bool dome_in_view(float from_deg, float to_deg, const mat4s *floor_to_clip);

/* The part of a world that eyes at some place can see through its wedge, or a little more. It is
 * in the world's frame. */
typedef struct {
    Vec3 apex;
    float from_deg, width_deg;
    Vec3 inwards[2]; /* level normals of its two sides */
    float overhead;  /* the tangent of a cone about the zenith, all of which may be seen */
} Sight;

Sight dome_sight(const Grove *grove, size_t world, Vec3 viewer);

/* For an upright cylinder, from the centre of its top. */
bool sight_reaches(const Sight *sight, Vec3 top, float radius_m);
