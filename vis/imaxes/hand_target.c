#include "vis/imaxes/hand_target.h"

#include <math.h>

static const float touch_m = 0.045F;
static const float card_within_m = 0.08F;
static const float aim_radians = 0.02F;
/* These are in units of the hand's reach. */
static const float handles_within = 2.2F;
static const float shelf_within = 1.7F;

HandProbe imaxes_probe_of(const HandInput *hand, bool is_ray) {
    return is_ray ? (HandProbe){.from = hand->aim.pose.position,
                                .direction = pose_forward(hand->aim.pose),
                                .is_ray = true}
                  : (HandProbe){.from = hand->grip.pose.position};
}

/* The part of an offset that is at right angles to the ray. For a point, that is all of it. */
static Vec3 across_ray(HandProbe probe, Vec3 offset) {
    return along(offset, probe.direction, -glms_vec3_dot(offset, probe.direction));
}

float imaxes_probe_place(HandProbe probe, AxisSegment segment) {
    Vec3 span = across_ray(probe, axis_segment_span(segment));
    float size = glms_vec3_norm2(span);
    return size > 1e-8F ? glms_vec3_dot(glms_vec3_sub(probe.from, segment.start), span) / size
                        : 0.5F;
}

float imaxes_probe_offset_m(HandProbe probe, Vec3 point) {
    return glms_vec3_norm(across_ray(probe, glms_vec3_sub(point, probe.from)));
}

float imaxes_probe_distance(HandProbe probe, Vec3 point) {
    Vec3 offset = glms_vec3_sub(point, probe.from);
    if (!probe.is_ray)
        return glms_vec3_norm(offset) / touch_m;
    float depth_m = glms_vec3_dot(offset, probe.direction);
    return depth_m > 0.01F ? glms_vec3_norm(across_ray(probe, offset)) / (depth_m * aim_radians)
                           : INFINITY;
}

Vec3 imaxes_probe_nearest_on(HandProbe probe, AxisSegment segment) {
    return axis_segment_at(segment, glm_clamp(imaxes_probe_place(probe, segment), 0, 1));
}

/* A quick test, which rules out most axes and cells: whether all of a ball is more than `reaches`
 * of the hand's reaches away. */
static inline bool is_out_of_reach(const HandProbe *probe, const Vec3 *centre, float radius_m,
                                   float reaches) {
    float x = centre->x - probe->from.x;
    float y = centre->y - probe->from.y;
    float z = centre->z - probe->from.z;
    float depth_m = x * probe->direction.x + y * probe->direction.y + z * probe->direction.z;
    float limit_m =
        radius_m + reaches * (probe->is_ray ? aim_radians * (fabsf(depth_m) + radius_m) : touch_m);
    return x * x + y * y + z * z - depth_m * depth_m > limit_m * limit_m;
}

static Vec3 nearest_in(HandProbe probe, const ImaxesFacet *facet) {
    mat3s basis = {.col = {facet->spans[0], facet->spans[1], facet->spans[2]}};
    if (facet->dimensions == 2)
        basis.col[2] = glms_vec3_crossn(basis.col[0], basis.col[1]);
    if (fabsf(glms_mat3_det(basis)) < 1e-9F)
        return facet->centre;
    Vec3 ahead = glms_vec3_sub(facet->centre, probe.from);
    float depth_m = glms_vec3_dot(ahead, probe.direction);
    float facing = glms_vec3_dot(basis.col[2], probe.direction);
    if (facet->dimensions == 2 && fabsf(facing) > 0.05F)
        depth_m = glms_vec3_dot(ahead, basis.col[2]) / facing;
    Vec3 point = glms_vec3_sub(along(probe.from, probe.direction, depth_m), facet->origin);
    return imaxes_facet_point(facet,
                              glms_vec3_clamp(glms_mat3_mulv(glms_mat3_inv(basis), point), 0, 1));
}

/* The space between two linked axes. */
static ImaxesFacet facet_between(const FacetLink *link) {
    const ImaxesFacet *from = &link->ends[0];
    return (ImaxesFacet){
        .dimensions = 2,
        .origin = from->origin,
        .spans = {from->spans[0], glms_vec3_sub(link->ends[1].centre, from->centre)},
        .centre = glms_vec3_center(from->centre, link->ends[1].centre)};
}

static void find_plot(const ImaxesWorkspace *workspace, HandProbe probe, HandTarget *target) {
    const ImaxesPlots *plots = &workspace->plots;
    float nearest_m = INFINITY;
    for (size_t i = 0; i < plots->facet_count + plots->link_count; i++) {
        const FacetLink *link =
            i < plots->facet_count ? NULL : &plots->links[i - plots->facet_count];
        if (link && (link->ends[0].dimensions > 1 || link->ends[1].dimensions > 1))
            continue;
        ImaxesFacet between;
        if (link)
            between = facet_between(link);
        const ImaxesFacet *facet = link ? &between : &plots->facets[i];
        float size_m =
            workspace->axis_m + (link ? glms_vec3_norm(facet->spans[1]) : workspace->axis_m);
        if (is_out_of_reach(&probe, &facet->centre, size_m, 1))
            continue;
        Vec3 point = nearest_in(probe, facet);
        float distance_m = glms_vec3_distance(point, probe.from);
        if (imaxes_probe_distance(probe, point) >= 1 || distance_m >= nearest_m)
            continue;
        nearest_m = distance_m;
        target->kind = HAND_ON_PLOT;
        target->point = point;
        target->axes = link ? imaxes_plots_linked(plots, imaxes_facet_axes(&link->ends[0]))
                            : imaxes_plots_joined(plots, imaxes_facet_axes(facet));
    }
}

MarkBinding imaxes_probe_card(HandProbe probe, const ImaxesBindings *bindings, Vec3 *out_point) {
    for (MarkBinding card = 0; card < BINDING_COUNT && bindings->by_hand; card++) {
        Pose to_card = pose_inverse(bindings->cards[card]);
        Vec3 at = pose_point(to_card, probe.from);
        Vec3 direction = pose_direction(to_card, probe.direction);
        if (probe.is_ray ? at.z * direction.z >= 0 : fabsf(at.z) > card_within_m)
            continue;
        at = probe.is_ray ? along(at, direction, -at.z / direction.z) : at;
        *out_point = pose_point(bindings->cards[card], at);
        if (box_holds(BINDING_CARD, at.x, at.y))
            return card;
    }
    return BINDING_COUNT;
}

static void find_bound_card(const ImaxesBindings *bindings, HandProbe probe, HandTarget *target) {
    target->card = imaxes_probe_card(probe, bindings, &target->point);
    if (target->card < BINDING_COUNT && bindings->columns[target->card] != NOT_FOUND)
        target->kind = HAND_ON_CARD;
}

typedef struct {
    AxisHandle handle;
    float distance;
} NearestHandle;

static NearestHandle nearest_handle(const ImaxesWorkspace *workspace, HandProbe probe, size_t axis,
                                    float handles_out) {
    NearestHandle nearest = {.distance = INFINITY};
    for (AxisHandle handle = 0; handle < HANDLE_COUNT; handle++) {
        float distance = imaxes_probe_distance(
            probe, imaxes_workspace_handle_point(workspace, axis, handle, handles_out));
        if (distance < nearest.distance)
            nearest = (NearestHandle){.handle = handle, .distance = distance};
    }
    return nearest;
}

/* The axis whose handles should be out. Where axes meet, the handle of one comes out nearer to the
 * other's rod than to its own, so a handle counts for as much as a rod. */
static size_t axis_with_handles_out(const ImaxesWorkspace *workspace, HandProbe probe,
                                    size_t before) {
    size_t nearest = NOT_FOUND;
    float least = handles_within;
    float least_to_handle = INFINITY;
    FOR_AXES(i, workspace->present) {
        if (is_out_of_reach(&probe, &workspace->axes[i].pose.position, workspace->axis_m / 2,
                            handles_within))
            continue;
        float to_rod =
            imaxes_probe_distance(probe, imaxes_probe_nearest_on(probe, workspace->segments[i]));
        if (to_rod >= handles_within)
            continue;
        float to_handle = nearest_handle(workspace, probe, i, 1).distance;
        least_to_handle = fminf(least_to_handle, to_handle);
        nearest = fminf(to_rod, to_handle) < least ? i : nearest;
        least = fminf(least, fminf(to_rod, to_handle));
    }
    if (!(workspace->present & axis_bit(before)))
        return nearest;
    /* Handles stay out for a hand that is on its way to one, unless it is nearer to another's. */
    float to_handle = nearest_handle(workspace, probe, before, 1).distance;
    return to_handle < fminf(1.5F * least, handles_within) && to_handle <= least_to_handle
               ? before
               : nearest;
}

static HandTarget target_of_probe(const ImaxesWorkspace *workspace, HandProbe probe,
                                  AllowedActions allowed, size_t near_before) {
    size_t near_axis =
        allowed.handles ? axis_with_handles_out(workspace, probe, near_before) : NOT_FOUND;
    HandTarget target = {.by_ray = probe.is_ray, .near_axis = near_axis};
    float least_distance = 1;
    for (size_t i = 0; i < MAX_AXES + workspace->shelf.count && allowed.moving; i++) {
        bool shelved = i >= MAX_AXES;
        if (!shelved && !(workspace->present & axis_bit(i)))
            continue;
        if (is_out_of_reach(&probe, &workspace->axes[i].pose.position, workspace->axis_m,
                            shelf_within))
            continue;
        Vec3 point = imaxes_probe_nearest_on(probe, workspace->segments[i]);
        float distance = imaxes_probe_distance(probe, point) / (shelved ? shelf_within : 1);
        if (distance < least_distance) {
            least_distance = distance;
            target.kind = shelved ? HAND_ON_SHELF : HAND_ON_AXIS;
            target.axis = i;
            target.axes = axis_bit(i);
            target.point = point;
        }
    }
    float out = near_axis == NOT_FOUND ? 0 : workspace->axes[near_axis].handles_out;
    if (out > 0.5F) {
        NearestHandle nearest = nearest_handle(workspace, probe, near_axis, out);
        if (nearest.distance < least_distance)
            return (HandTarget){
                .kind = HAND_ON_HANDLE,
                .axis = near_axis,
                .handle = nearest.handle,
                .point = imaxes_workspace_handle_point(workspace, near_axis, nearest.handle, out),
                .by_ray = probe.is_ray,
                .near_axis = near_axis};
    }
    if (target.kind == HAND_ON_NOTHING && allowed.moving)
        find_plot(workspace, probe, &target);
    if (target.kind == HAND_ON_NOTHING)
        find_bound_card(&workspace->bindings, probe, &target);
    return target;
}

HandTarget imaxes_hand_target_find(const ImaxesWorkspace *workspace, const HandInput *hand,
                                   AllowedActions allowed, size_t near_axis) {
    HandTarget target = {.near_axis = NOT_FOUND};
    if (hand->device != DEVICE_MOUSE && pose_is_valid(hand->grip))
        target = target_of_probe(workspace, imaxes_probe_of(hand, false), allowed, near_axis);
    if (target.kind == HAND_ON_NOTHING && target.near_axis == NOT_FOUND && pose_is_valid(hand->aim))
        target = target_of_probe(workspace, imaxes_probe_of(hand, true), allowed, near_axis);
    return target;
}
