#include "vis/imaxes/extent.h"

Vec3 imaxes_top_point(const ImaxesWorkspace *workspace) {
    Vec3 highest = workspace->shelf.count > 0 ? xyz(0, 0.25F, -0.55F) : xyz(0, -1, -1);
    FOR_AXES(i, workspace->present) {
        for (int end = 0; end < 2; end++) {
            Vec3 point = axis_segment_at(workspace->segments[i], (float)end);
            point = along(pose_point(pose_inverse(workspace->anchor), point), xyz(0, 1, 0), 0.035F);
            if (point.z < -0.1F && point.y / -point.z > highest.y / -highest.z)
                highest = point;
        }
    }
    return highest;
}

void imaxes_list_targets(const ImaxesWorkspace *workspace, Targets *targets) {
    static const float half_width_m = 0.003F;
    targets->can_approach = true; /* even a locked axis is within a step */
    for (size_t i = 0; i < MAX_AXES + workspace->shelf.count; i++) {
        if (i < MAX_AXES && !(workspace->present >> i & 1))
            continue;
        AxisSegment segment = workspace->segments[i];
        targets_add(targets, "an axis");
        targets_add_ball(targets, segment.start, half_width_m);
        targets_add_ball(targets, segment.end, half_width_m);
    }
}
