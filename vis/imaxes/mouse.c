#include "vis/imaxes/mouse.h"

#include <math.h>

void mouse_turn(Pose *pose, Pose head, float clockwise_deg, float away_deg) {
    Pose level = pose_levelled(head);
    Quat turn = glms_quat_mul(glms_quatv(glm_rad(clockwise_deg), pose_forward(level)),
                              glms_quatv(glm_rad(away_deg), pose_direction(level, xyz(-1, 0, 0))));
    pose->orientation = glms_quat_normalize(glms_quat_mul(turn, pose->orientation));
}

void mouse_match_depth(Workspace *workspace, size_t axis, Vec3 eye) {
    workspace_measure(workspace);
    float least_m = workspace->tolerances.touch_m;
    Vec3 shift = {0};
    FOR_AXES(other, workspace->present & ~axis_bit(axis)) {
        for (int ends = 0; ends < 4; ends++) {
            Vec3 own = stick_at(workspace->sticks[axis], (float)(ends & 1));
            Vec3 sight = glms_vec3_normalize(glms_vec3_sub(own, eye));
            Vec3 gap = glms_vec3_sub(stick_at(workspace->sticks[other], (float)(ends >> 1)), own);
            Vec3 deeper = glms_vec3_scale(sight, glms_vec3_dot(gap, sight));
            /* Of two ends that are in line, the one that is nearer in depth wins. */
            float miss_m = glms_vec3_distance(gap, deeper) + 0.03F * glms_vec3_norm(deeper);
            shift = miss_m < least_m ? deeper : shift;
            least_m = fminf(least_m, miss_m);
        }
    }
    Vec3 *position = &workspace->axes[axis].pose.position;
    *position = glms_vec3_add(*position, shift);
}

void mouse_square(Workspace *workspace, size_t axis) {
    Pose *pose = &workspace->axes[axis].pose;
    Vec3 direction = pose_direction(*pose, xyz(0, 1, 0));
    for (size_t i = 0; i < 6; i++) {
        Vec3 way = {0};
        way.raw[i / 2] = i % 2 ? -1 : 1;
        way = pose_direction(workspace->anchor, way);
        if (glms_vec3_dot(way, direction) > cosf(glm_rad(workspace->tolerances.angle_deg)))
            pose->orientation = axis_orientation(way);
    }
}
