#include "vis/imaxes/workspace.h"

#include <math.h>

enum { MAX_IN_A_ROW = 9 };
static const float slot_width_m = 0.135F;
static const float slot_height_m = 0.185F;
static const float shelved_axis_m = 0.12F;
static const float facing_slack_deg = 25;
static const float filter_out_m = 0.032F;
static const float scale_out_m = 0.07F;

Box shelf_slot(const Shelf *shelf, size_t index) {
    size_t row = index / shelf->per_row;
    float left = shelf->board.left + slot_width_m * (float)(index % shelf->per_row);
    float top = -slot_height_m * (float)row;
    return (Box){left, top - slot_height_m, left + slot_width_m, top};
}

void workspace_stock(Workspace *workspace, Pose pose) {
    size_t count = workspace->shown.count;
    size_t rows = count > 3 * MAX_IN_A_ROW ? 3 : (count + MAX_IN_A_ROW - 1) / MAX_IN_A_ROW;
    size_t per_row = rows ? (count + rows - 1) / rows : 1;
    float half_m = slot_width_m * (float)per_row / 2;
    Shelf *shelf = &workspace->shelf;
    *shelf = (Shelf){pose, count, per_row, {-half_m, -slot_height_m * (float)rows, half_m, 0}};
    for (size_t i = 0; i < count; i++) {
        Box slot = shelf_slot(shelf, i);
        Vec3 middle = xyz(slot.left + 0.035F, slot.bottom + 0.014F + shelved_axis_m / 2, 0.006F);
        workspace->axes[MAX_AXES + i] = axis_of(workspace->cells, workspace->shown.items[i],
                                                pose_compose(pose, pose_at(middle, 0, 0)));
    }
}

size_t workspace_add(Workspace *workspace, Axis axis) {
    size_t unused = axis_next(~workspace->present, 0);
    if (unused == MAX_AXES)
        return NOT_FOUND;
    workspace->axes[unused] = axis;
    workspace->present |= axis_bit(unused);
    return unused;
}

void workspace_measure(Workspace *workspace) {
    for (size_t i = 0; i < MAX_AXES + workspace->shelf.count; i++) {
        if (i < MAX_AXES && !(workspace->present & axis_bit(i)))
            continue;
        Pose pose = workspace->axes[i].pose;
        Vec3 up = pose_direction(pose, xyz(0, 1, 0));
        float half_m = (i < MAX_AXES ? workspace->axis_m : shelved_axis_m) / 2;
        workspace->sticks[i] =
            (Stick){along(pose.position, up, -half_m), along(pose.position, up, half_m)};
    }
}

void workspace_parse(Workspace *workspace) {
    workspace_measure(workspace);
    Plots *plots = &workspace->plots;
    workspace->relations = grammar_relate(workspace->sticks, workspace->present,
                                          workspace->tolerances, &workspace->relations);
    plots->symbols = grammar_reduce(&workspace->relations, workspace->present);
    plots_find_facets(plots, workspace->sticks, workspace->present);
    plots_find_links(plots, workspace->sticks, workspace->tolerances,
                     (Sweep){workspace->shelf.count, workspace->held});
}

Pose workspace_facing(const Workspace *workspace, Vec3 point, Vec3 viewer) {
    Vec3 ahead = pose_forward(workspace->anchor);
    Vec3 sight = glms_vec3_normalize(glms_vec3_sub(point, viewer));
    float angle = acosf(glm_clamp(glms_vec3_dot(ahead, sight), -1, 1));
    /* The slack is gone by the time that it is to one side. */
    float slack = glm_rad(facing_slack_deg) * (1 - glm_smoothstep(0.8F, 1.5F, angle));
    Vec3 back = glms_vec3_normalize(along(ahead, sight, -glms_vec3_dot(ahead, sight)));
    return pose_facing(point,
                       along(point, angle <= slack ? ahead : along(sight, back, tanf(slack)), -1));
}

Vec3 facing_flatten(Pose facing, Vec3 direction, Vec3 viewer) {
    Vec3 normal = pose_forward(facing);
    Vec3 sight = glms_vec3_sub(facing.position, viewer);
    return along(direction, sight,
                 -glms_vec3_dot(direction, normal) / fmaxf(glms_vec3_dot(sight, normal), 1e-3F));
}

void workspace_face(Workspace *workspace, Vec3 viewer) {
    const Plots *plots = &workspace->plots;
    Vec3 inward[MAX_AXES] = {0};
    for (const Facet *facet = plots->facets; facet < plots->facets + plots->facet_count; facet++)
        for (const size_t *axis = facet->axes; axis < facet->axes + facet->dimensions; axis++)
            inward[*axis] = glms_vec3_add(
                inward[*axis], glms_vec3_sub(facet->centre, workspace->axes[*axis].pose.position));
    FOR_AXES(i, workspace->present) {
        Axis *axis = &workspace->axes[i];
        Pose facing = workspace_facing(workspace, axis->pose.position, viewer);
        Vec3 sight = pose_forward(facing);
        Vec3 side = glms_vec3_cross(
            sight, facing_flatten(facing, stick_direction(workspace->sticks[i]), viewer));
        Vec3 right = glms_vec3_crossn(sight, xyz(0, 1, 0));
        side = glms_vec3_norm(side) > 1e-3F ? glms_vec3_normalize(side) : right;
        /* A lone axis has its histogram to the right, or above. */
        Vec3 inside = plots->lone & axis_bit(i)
                          ? glms_vec3_add(right, glms_vec3_cross(right, sight))
                          : facing_flatten(facing, inward[i], viewer);
        axis->outward = glms_vec3_dot(side, inside) > 0 ? glms_vec3_negate(side) : side;
    }
}

Vec3 workspace_handle(const Workspace *workspace, size_t axis, Handle handle) {
    const Axis *own = &workspace->axes[axis];
    float out = glm_smoothstep(0, 1, own->handles_out);
    return along(stick_at(workspace->sticks[axis], axis_handle_place(own, handle)), own->outward,
                 out * (handle < SCALE_LOW ? -filter_out_m : scale_out_m));
}

static Vec3 squared_direction(const Workspace *workspace, size_t axis, AxisSet plot) {
    const Relations *relations = &workspace->relations;
    Vec3 direction = stick_direction(workspace->sticks[axis]);
    size_t alike = axis_next(plot & relations->parallel[axis], 0);
    if (alike < MAX_AXES) {
        Vec3 other = stick_direction(workspace->sticks[alike]);
        return glms_vec3_dot(other, direction) < 0 ? glms_vec3_negate(other) : other;
    }
    FOR_AXES(square, plot & relations->orthogonal[axis]) {
        Vec3 other = stick_direction(workspace->sticks[square]);
        direction = glms_vec3_normalize(along(direction, other, -glms_vec3_dot(direction, other)));
    }
    return direction;
}

void workspace_snap(Workspace *workspace, size_t axis) {
    const Relations *relations = &workspace->relations;
    Pose *pose = &workspace->axes[axis].pose;
    size_t partner = NOT_FOUND;
    float nearest_m = INFINITY;
    FOR_AXES(other, relations->touching[axis] &
                        (relations->parallel[axis] | relations->orthogonal[axis])) {
        float gap_m = glms_vec3_norm(stick_gap(workspace->sticks[axis], workspace->sticks[other]));
        bool abreast = glms_vec3_distance(pose->position, workspace->axes[other].pose.position) <
                       workspace->axis_m / 2;
        if (!abreast && gap_m < nearest_m) {
            nearest_m = gap_m;
            partner = other;
        }
    }
    if (partner == NOT_FOUND)
        return;
    AxisSet plot = plots_joined(&workspace->plots, axis_bit(partner));
    pose->orientation = axis_orientation(squared_direction(workspace, axis, plot));
    workspace_measure(workspace);
    pose->position = glms_vec3_add(pose->position,
                                   stick_gap(workspace->sticks[axis], workspace->sticks[partner]));
}

AxisSet workspace_histograms(const Workspace *workspace) {
    const Plots *plots = &workspace->plots;
    AxisSet axes = plots->lone;
    for (const Link *link = plots->links; link < plots->links + plots->link_count; link++)
        axes &= ~(facet_axes(&link->ends[0]) | facet_axes(&link->ends[1]));
    return axes;
}
