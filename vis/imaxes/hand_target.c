#include "vis/imaxes/hand_target.h"

#include <math.h>

static const float touch_m = 0.045F;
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
        if (imaxes_probe_offset_m(probe, facet->centre) > size_m)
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

/* Returns its distance. */
static float nearest_handle(const ImaxesWorkspace *workspace, HandProbe probe, size_t axis,
                            AxisHandle *out_handle) {
    float least = INFINITY;
    for (AxisHandle handle = 0; handle < HANDLE_COUNT; handle++) {
        float distance =
            imaxes_probe_distance(probe, imaxes_workspace_handle_point(workspace, axis, handle));
        *out_handle = distance < least ? handle : *out_handle;
        least = fminf(least, distance);
    }
    return least;
}

static HandTarget target_of_probe(const ImaxesWorkspace *workspace, HandProbe probe,
                                  AllowedActions allowed, size_t near_axis) {
    HandTarget target = {.by_ray = probe.is_ray, .near_axis = NOT_FOUND};
    float least_distance = 1;
    float least_near_distance = handles_within;
    for (size_t i = 0; i < MAX_AXES + workspace->shelf.count; i++) {
        bool shelved = i >= MAX_AXES;
        if (!shelved && !(workspace->present & axis_bit(i)))
            continue;
        Vec3 point = imaxes_probe_nearest_on(probe, workspace->segments[i]);
        float distance = imaxes_probe_distance(probe, point) / (shelved ? shelf_within : 1);
        if (!shelved && allowed.handles && distance < least_near_distance) {
            least_near_distance = distance;
            target.near_axis = i;
        }
        if (allowed.moving && distance < least_distance) {
            least_distance = distance;
            target = (HandTarget){.kind = shelved ? HAND_ON_SHELF : HAND_ON_AXIS,
                                  .axis = i,
                                  .axes = axis_bit(i),
                                  .point = point,
                                  .by_ray = probe.is_ray,
                                  .near_axis = target.near_axis};
        }
    }
    if (allowed.handles && workspace->present & axis_bit(near_axis)) {
        AxisHandle handle = 0;
        float distance = nearest_handle(workspace, probe, near_axis, &handle);
        /* Handles stay out for a hand that is on its way to one. */
        target.near_axis = distance < fminf(least_near_distance * 1.5F, handles_within)
                               ? near_axis
                               : target.near_axis;
        if (distance < least_distance && workspace->axes[near_axis].handles_out > 0.5F)
            return (HandTarget){.kind = HAND_ON_HANDLE,
                                .axis = near_axis,
                                .handle = handle,
                                .point =
                                    imaxes_workspace_handle_point(workspace, near_axis, handle),
                                .by_ray = probe.is_ray,
                                .near_axis = near_axis};
    }
    if (target.kind == HAND_ON_NOTHING && allowed.moving)
        find_plot(workspace, probe, &target);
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
