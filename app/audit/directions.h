/* The directions in which things lie from the audit's participant, who stands at AUDIT_HEAD and
 * faces along -Z. Angles are in degrees. */
#pragma once

#include "app/displays/display_device.h"
#include "base/maths.h"
#include "technique/targets.h"

#define AUDIT_HEAD pose_at(xyz(0, STANDING_EYES_M, 0), 0, 0)

typedef struct {
    Vec3 *items;
    size_t count;
} Corners;

typedef struct {
    double right_deg, up_deg;
} Direction;

/* Appends the corners of all its rings. */
void corners_add_target(Corners *corners, const Target *target, Arena *arena);

/* There must be at least one corner for each of these. */
Direction direction_of_middle(Corners corners);
/* How wide and how high a field of view holds them all, for a head that looks at their middle. */
Direction field_that_holds(Corners corners);
