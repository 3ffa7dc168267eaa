#include "app/audit/directions.h"

#include <assert.h>

void corners_add_target(Corners *corners, const Target *target, Arena *arena) {
    for (const TargetRing *ring = target->rings; ring < target->rings + target->ring_count; ring++)
        for (size_t i = 0; i < ring->count; i++)
            ARENA_PUSH(arena, corners->items, corners->count, ring->corners[i]);
}

typedef struct {
    Range right, up;
} DirectionBounds;

static DirectionBounds bounds_from(Pose head, Corners corners) {
    assert(corners.count > 0);
    DirectionBounds bounds = {.right = {INFINITY, -INFINITY}, .up = {INFINITY, -INFINITY}};
    Pose to_head = pose_inverse(head);
    for (size_t i = 0; i < corners.count; i++) {
        Vec3 at = pose_point(to_head, corners.items[i]);
        double right = glm_deg(atan2f(at.x, -at.z));
        double up = glm_deg(atan2f(at.y, hypotf(at.x, at.z)));
        bounds.right = (Range){fmin(bounds.right.low, right), fmax(bounds.right.high, right)};
        bounds.up = (Range){fmin(bounds.up.low, up), fmax(bounds.up.high, up)};
    }
    return bounds;
}

Direction direction_of_middle(Corners corners) {
    /* The head first turns to a corner, so that what lies right behind it is not cut in two. */
    double turn_deg = bounds_from(AUDIT_HEAD, (Corners){corners.items, 1}).right.low;
    DirectionBounds bounds =
        bounds_from(pose_at(AUDIT_HEAD.position, (float)-turn_deg, 0), corners);
    return (Direction){.right_deg =
                           remainder(turn_deg + (bounds.right.low + bounds.right.high) / 2, 360),
                       .up_deg = (bounds.up.low + bounds.up.high) / 2};
}

Direction field_that_holds(Corners corners) {
    Direction middle = direction_of_middle(corners);
    DirectionBounds bounds = bounds_from(
        pose_at(AUDIT_HEAD.position, (float)-middle.right_deg, (float)middle.up_deg), corners);
    return (Direction){.right_deg = bounds.right.high - bounds.right.low,
                       .up_deg = bounds.up.high - bounds.up.low};
}
