/* The geometry of the portal through which the worlds are seen: a dome on the floor about the
 * anchor, cut into wedges. A ray belongs to the wedge in which it leaves the dome or meets the
 * floor. Pointing uses this, and so does culling. No GL. */
#pragma once

#include "vis/wedges/worlds.h"

#define PORTAL_RADIUS_M 3.5F
#define PORTAL_PLATFORM_M 0.8F /* the radius of the floor that stays in sight */

/* The world that a ray looks into, or NOT_FOUND. */
size_t portal_world_along(const WorldSet *worlds, Pose ray);

/* False only if no part of a wedge is in a view. `floor_to_clip` is from the frame of worlds_floor.
 */
bool portal_in_view(float from_deg, float to_deg, const mat4s *floor_to_clip);

/* The part of a world that eyes at some place can see through its wedge, or a little more. It is
 * in the world's frame. */
typedef struct {
    Vec3 apex; /* the head */
    float from_deg, width_deg;
    Vec3 inwards[2]; /* level normals of its two sides */
    float overhead;  /* the tangent of a cone about the zenith, all of which may be seen */
} VisibleSector;

VisibleSector portal_sector(const WorldSet *worlds, size_t world, Vec3 viewer);

/* Whether any of an upright cylinder may be seen. `top` is the centre of its top. */
bool portal_sector_reaches(const VisibleSector *sector, Vec3 top, float radius_m);
