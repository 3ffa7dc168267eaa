#include "base/pose.h"

Pose pose_at(Vec3 position, float yaw_deg, float pitch_deg) {
    return (Pose){position, glms_quat_mul(glms_quatv(glm_rad(yaw_deg), xyz(0, 1, 0)),
                                          glms_quatv(glm_rad(pitch_deg), xyz(1, 0, 0)))};
}

Vec3 pose_direction(Pose pose, Vec3 local) {
    return glms_quat_rotatev(pose.orientation, local);
}

Vec3 pose_point(Pose pose, Vec3 local) {
    return glms_vec3_add(pose.position, pose_direction(pose, local));
}

Vec3 pose_forward(Pose pose) {
    return pose_direction(pose, xyz(0, 0, -1));
}

Pose pose_compose(Pose parent, Pose local) {
    return (Pose){pose_point(parent, local.position),
                  glms_quat_normalize(glms_quat_mul(parent.orientation, local.orientation))};
}

Pose pose_inverse(Pose pose) {
    Quat inverse = glms_quat_conjugate(pose.orientation);
    return (Pose){glms_quat_rotatev(inverse, glms_vec3_negate(pose.position)), inverse};
}

mat4s pose_matrix(Pose pose) {
    mat4s matrix = glms_quat_mat4(pose.orientation);
    matrix.col[3] = glms_vec4(pose.position, 1);
    return matrix;
}

Pose pose_facing(Vec3 position, Vec3 viewer) {
    Vec3 away = glms_vec3_sub(position, viewer);
    return pose_at(position, glm_deg(atan2f(-away.x, -away.z)),
                   glm_deg(atan2f(away.y, hypotf(away.x, away.z))));
}

Pose pose_levelled(Pose head) {
    /* Forward says nothing of the heading when looking straight down, so the right ear, which
     * stays level then, has a say too. */
    Vec3 forward = pose_forward(head);
    Vec3 by_ear = glms_vec3_cross(xyz(0, 1, 0), pose_direction(head, xyz(1, 0, 0)));
    Vec3 heading = along(forward, by_ear, 2 * forward.y * forward.y);
    return pose_at(head.position, glm_deg(atan2f(-heading.x, -heading.z)), 0);
}

bool pose_ray_hits_plane(Pose ray, Pose plane, Vec3 *out_hit) {
    Pose local = pose_compose(pose_inverse(plane), ray);
    Vec3 direction = pose_forward(local);
    if (fabsf(direction.z) < 1e-6F)
        return false;
    float distance = -local.position.z / direction.z;
    *out_hit = along(local.position, direction, distance);
    out_hit->z = distance;
    return distance > 0;
}
