#include "vis/imaxes/workspace.h"

#include "vis/imaxes/links.h"

#include <assert.h>
#include <math.h>

enum { SHELF_ROWS = 3, SLOTS_PER_ROW = 9 }; /* once all rows are full, they grow longer */
static const float slot_width_m = 0.135F;
static const float slot_height_m = 0.185F;
static const float shelved_axis_m = 0.12F;
static const float facing_slack_deg = 25; /* how far labels may be from facing the viewer */
static const float filter_out_m = 0.032F;
static const float scale_out_m = 0.07F;

Box imaxes_shelf_slot(const ImaxesShelf *shelf, size_t index) {
    assert(index < shelf->count);
    size_t row = index / shelf->per_row;
    float left = shelf->board.left + slot_width_m * (float)(index % shelf->per_row);
    float top = -slot_height_m * (float)row;
    return (Box){left, top - slot_height_m, left + slot_width_m, top};
}

void imaxes_workspace_fill_shelf(ImaxesWorkspace *workspace, Pose pose) {
    size_t count = workspace->shown.count;
    size_t rows = count > SHELF_ROWS * SLOTS_PER_ROW ? SHELF_ROWS
                                                     : (count + SLOTS_PER_ROW - 1) / SLOTS_PER_ROW;
    size_t per_row = rows ? (count + rows - 1) / rows : 1;
    float half_m = slot_width_m * (float)per_row / 2;
    ImaxesShelf *shelf = &workspace->shelf;
    *shelf = (ImaxesShelf){.pose = pose,
                           .count = count,
                           .per_row = per_row,
                           .board = {-half_m, -slot_height_m * (float)rows, half_m, 0}};
    Pose *cards = workspace->bindings.cards;
    cards[BINDING_COLOUR] = pose_compose(pose, pose_at(xyz(half_m + 0.018F, 0, 0), 0, 0));
    cards[BINDING_SIZE] =
        pose_compose(pose, pose_at(xyz(-half_m - 0.032F - BINDING_CARD.right, 0, 0), 0, 0));
    for (size_t i = 0; i < count; i++) {
        Box slot = imaxes_shelf_slot(shelf, i);
        Vec3 middle = xyz(slot.left + 0.035F, slot.bottom + 0.014F + shelved_axis_m / 2, 0.006F);
        workspace->axes[MAX_AXES + i] = imaxes_axis_create(
            workspace->table, workspace->shown.items[i], pose_compose(pose, pose_at(middle, 0, 0)));
    }
}

size_t imaxes_workspace_add_axis(ImaxesWorkspace *workspace, ImaxesAxis axis) {
    size_t unused = axis_set_next(~workspace->present, 0);
    if (unused == MAX_AXES)
        return NOT_FOUND;
    workspace->axes[unused] = axis;
    workspace->present |= axis_bit(unused);
    return unused;
}

void imaxes_workspace_update_segments(ImaxesWorkspace *workspace) {
    for (size_t i = 0; i < MAX_AXES + workspace->shelf.count; i++) {
        if (i < MAX_AXES && !(workspace->present & axis_bit(i)))
            continue;
        Pose pose = workspace->axes[i].pose;
        Vec3 up = pose_direction(pose, xyz(0, 1, 0));
        float half_m = (i < MAX_AXES ? workspace->axis_m : shelved_axis_m) / 2;
        imaxes_axis_set_length(&workspace->axes[i], 2 * half_m);
        workspace->segments[i] = (AxisSegment){.start = along(pose.position, up, -half_m),
                                               .end = along(pose.position, up, half_m)};
    }
}

void imaxes_workspace_update_plots(ImaxesWorkspace *workspace) {
    imaxes_workspace_update_segments(workspace);
    ImaxesPlots *plots = &workspace->plots;
    workspace->relations = imaxes_grammar_relate(workspace->segments, workspace->present,
                                                 workspace->tolerances, &workspace->relations);
    plots->symbols = imaxes_grammar_reduce(&workspace->relations, workspace->present);
    imaxes_plots_find_facets(plots, workspace->segments, workspace->present);
    imaxes_links_find(
        plots, workspace->segments, workspace->tolerances,
        (ShelfSweep){.shelved_count = workspace->shelf.count, .held_axes = workspace->held});
}

Pose imaxes_label_plane(const ImaxesWorkspace *workspace, Vec3 point, Vec3 viewer) {
    Vec3 ahead = pose_forward(workspace->anchor);
    Vec3 sight = glms_vec3_normalize(glms_vec3_sub(point, viewer));
    float angle = acosf(glm_clamp(glms_vec3_dot(ahead, sight), -1, 1));
    /* A point that is far to one side gets no slack, and faces the viewer exactly. */
    float slack = glm_rad(facing_slack_deg) * (1 - glm_smoothstep(0.8F, 1.5F, angle));
    Vec3 back = glms_vec3_normalize(along(ahead, sight, -glms_vec3_dot(ahead, sight)));
    return pose_facing(point,
                       along(point, angle <= slack ? ahead : along(sight, back, tanf(slack)), -1));
}

/* How a direction at the origin of a label plane looks to the viewer, as a vector in that plane. */
static Vec3 seen_in_plane(Pose facing, Vec3 direction, Vec3 viewer) {
    Vec3 normal = pose_forward(facing);
    Vec3 sight = glms_vec3_sub(facing.position, viewer);
    return along(direction, sight,
                 -glms_vec3_dot(direction, normal) / fmaxf(glms_vec3_dot(sight, normal), 1e-3F));
}

void imaxes_workspace_face_viewer(ImaxesWorkspace *workspace, Vec3 viewer) {
    const ImaxesPlots *plots = &workspace->plots;
    Vec3 inward[MAX_AXES] = {0};
    for (const ImaxesFacet *facet = plots->facets; facet < plots->facets + plots->facet_count;
         facet++)
        for (const size_t *axis = facet->axes; axis < facet->axes + facet->dimensions; axis++)
            inward[*axis] = glms_vec3_add(
                inward[*axis], glms_vec3_sub(facet->centre, workspace->axes[*axis].pose.position));
    FOR_AXES(i, workspace->present) {
        ImaxesAxis *axis = &workspace->axes[i];
        Pose facing = imaxes_label_plane(workspace, axis->pose.position, viewer);
        Vec3 sight = pose_forward(facing);
        Vec3 side = glms_vec3_cross(
            sight, seen_in_plane(facing, axis_segment_direction(workspace->segments[i]), viewer));
        Vec3 right = glms_vec3_crossn(sight, xyz(0, 1, 0));
        side = glms_vec3_norm(side) > 1e-3F ? glms_vec3_normalize(side) : right;
        /* A lone axis has its histogram to the right, or above. */
        Vec3 inside = plots->lone & axis_bit(i)
                          ? glms_vec3_add(right, glms_vec3_cross(right, sight))
                          : seen_in_plane(facing, inward[i], viewer);
        axis->outward = glms_vec3_dot(side, inside) > 0 ? glms_vec3_negate(side) : side;
    }
}

Vec3 imaxes_workspace_handle_point(const ImaxesWorkspace *workspace, size_t axis, AxisHandle handle,
                                   float handles_out) {
    assert(workspace->present & axis_bit(axis));
    const ImaxesAxis *shown = &workspace->axes[axis];
    float out = glm_smoothstep(0, 1, handles_out);
    return along(
        axis_segment_at(workspace->segments[axis], imaxes_axis_handle_place(shown, handle)),
        shown->outward, out * (axis_handle_filters(handle) ? -filter_out_m : scale_out_m));
}

/* The direction of the plot's axes that it is parallel to, or else at right angles to the others.
 */
static Vec3 aligned_direction(const ImaxesWorkspace *workspace, size_t axis, AxisSet plot) {
    const AxisRelations *relations = &workspace->relations;
    Vec3 direction = axis_segment_direction(workspace->segments[axis]);
    size_t parallel = axis_set_next(plot & relations->parallel[axis], 0);
    if (parallel < MAX_AXES) {
        Vec3 other = axis_segment_direction(workspace->segments[parallel]);
        return glms_vec3_dot(other, direction) < 0 ? glms_vec3_negate(other) : other;
    }
    FOR_AXES(orthogonal, plot & relations->orthogonal[axis]) {
        Vec3 other = axis_segment_direction(workspace->segments[orthogonal]);
        direction = glms_vec3_normalize(along(direction, other, -glms_vec3_dot(direction, other)));
    }
    return direction;
}

void imaxes_workspace_snap_axis(ImaxesWorkspace *workspace, size_t axis) {
    const AxisRelations *relations = &workspace->relations;
    Pose *pose = &workspace->axes[axis].pose;
    size_t partner = NOT_FOUND;
    float nearest_m = INFINITY;
    FOR_AXES(other, relations->touching[axis] &
                        (relations->parallel[axis] | relations->orthogonal[axis])) {
        float gap_m = glms_vec3_norm(
            imaxes_segment_gap(workspace->segments[axis], workspace->segments[other]));
        bool side_by_side =
            glms_vec3_distance(pose->position, workspace->axes[other].pose.position) <
            workspace->axis_m / 2;
        if (!side_by_side && gap_m < nearest_m) {
            nearest_m = gap_m;
            partner = other;
        }
    }
    if (partner == NOT_FOUND)
        return;
    AxisSet plot = imaxes_plots_joined(&workspace->plots, axis_bit(partner));
    pose->orientation = imaxes_axis_orientation(aligned_direction(workspace, axis, plot));
    imaxes_workspace_update_segments(workspace);
    pose->position =
        glms_vec3_add(pose->position,
                      imaxes_segment_gap(workspace->segments[axis], workspace->segments[partner]));
}

AxisSet imaxes_workspace_histograms(const ImaxesWorkspace *workspace) {
    const ImaxesPlots *plots = &workspace->plots;
    AxisSet axes = plots->lone;
    for (size_t i = 0; i < plots->link_count; i++)
        axes &= ~facet_link_axes(&plots->links[i]);
    return axes;
}
