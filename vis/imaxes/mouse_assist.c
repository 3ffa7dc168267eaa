#include "vis/imaxes/mouse_assist.h"

#include <math.h>

void imaxes_mouse_match_depth(ImaxesWorkspace *workspace, size_t axis, Vec3 eye) {
    imaxes_workspace_update_segments(workspace);
    float least_m = workspace->tolerances.touch_m;
    Vec3 shift = {0};
    FOR_AXES(other, workspace->present & ~axis_bit(axis)) {
        for (int ends = 0; ends < 4; ends++) {
            Vec3 end = axis_segment_at(workspace->segments[axis], (float)(ends & 1));
            Vec3 sight = glms_vec3_normalize(glms_vec3_sub(end, eye));
            Vec3 gap =
                glms_vec3_sub(axis_segment_at(workspace->segments[other], (float)(ends >> 1)), end);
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

void imaxes_mouse_straighten(ImaxesWorkspace *workspace, size_t axis) {
    Pose *pose = &workspace->axes[axis].pose;
    Vec3 direction = pose_direction(*pose, xyz(0, 1, 0));
    for (size_t i = 0; i < 6; i++) {
        Vec3 candidate = {0};
        candidate.raw[i / 2] = i % 2 ? -1 : 1;
        candidate = pose_direction(workspace->anchor, candidate);
        if (glms_vec3_dot(candidate, direction) > cosf(glm_rad(workspace->tolerances.angle_deg)))
            pose->orientation = imaxes_axis_orientation(candidate);
    }
}
