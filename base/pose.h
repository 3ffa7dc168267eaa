/* Rigid poses in OpenXR's axes: metres, +X right, +Y up, -Z forward. The floor is y = 0. */
#pragma once

#include <cglm/struct.h>
#include <stdbool.h>
#include <stdint.h>

typedef vec3s Vec3;
typedef versors Quat;

typedef struct {
    Vec3 position;
    Quat orientation;
} Pose;

/* The four bits of XrSpaceLocationFlags. A part that is valid but not tracked is an estimate, or
 * the last one known. */
enum {
    POSE_ORIENTATION_VALID = 1,
    POSE_POSITION_VALID = 2,
    POSE_ORIENTATION_TRACKED = 4,
    POSE_POSITION_TRACKED = 8,
    POSE_VALID = POSE_ORIENTATION_VALID | POSE_POSITION_VALID,
    POSE_TRACKED = POSE_VALID | POSE_ORIENTATION_TRACKED | POSE_POSITION_TRACKED,
};

typedef struct {
    Pose pose;
    uint8_t flags;
} TrackedPose;

static inline bool pose_is_valid(TrackedPose tracked) {
    return (tracked.flags & POSE_VALID) == POSE_VALID;
}

/* Both parts were measured in this frame. */
static inline bool pose_is_tracked(TrackedPose tracked) {
    return (tracked.flags & POSE_TRACKED) == POSE_TRACKED;
}

static inline Vec3 xyz(float x, float y, float z) {
    return (Vec3){{x, y, z}};
}

/* `from` moved by `amount` times `direction`. */
static inline Vec3 along(Vec3 from, Vec3 direction, float amount) {
    return glms_vec3_add(from, glms_vec3_scale(direction, amount));
}

/* At `position`, turned left by the yaw and then up by the pitch. */
Pose pose_at(Vec3 position, float yaw_deg, float pitch_deg);

/* Converts `local` from the coordinates of `parent` to those that `parent` itself is given in.
 * pose_point and pose_direction do the same for a point and a direction. */
Pose pose_compose(Pose parent, Pose local);
Pose pose_inverse(Pose pose);
Vec3 pose_point(Pose pose, Vec3 local);
Vec3 pose_direction(Pose pose, Vec3 local);
Vec3 pose_forward(Pose pose);
mat4s pose_matrix(Pose pose);

/* Upright at `position`, with +Z towards `viewer`. */
Pose pose_facing(Vec3 position, Vec3 viewer);

/* The head's position and heading, without its pitch and roll. */
Pose pose_levelled(Pose head);

/* Where a pose's forward ray meets the plane z = 0 of `plane`: x and y in that plane, and in z
 * the distance along the ray. */
bool pose_ray_hits_plane(Pose ray, Pose plane, Vec3 *out_hit);
