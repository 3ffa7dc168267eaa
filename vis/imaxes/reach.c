#include "vis/imaxes/reach.h"

#include <math.h>

static const float touch_m = 0.045F;
static const float aim_radians = 0.02F;
/* These are in units of reach. */
static const float handles_within = 2.2F;
static const float shelf_within = 1.7F;
static const float point_within = 0.9F;
static const float line_within = 0.5F;

Probe probe_of(const HandInput *hand, bool is_ray) {
    return is_ray ? (Probe){hand->aim.pose.position, pose_forward(hand->aim.pose), true}
                  : (Probe){hand->grip.pose.position};
}

/* A point's direction is zero, which leaves every offset whole. */
static Vec3 across(Probe probe, Vec3 offset) {
    return along(offset, probe.direction, -glms_vec3_dot(offset, probe.direction));
}

float probe_place(Probe probe, Stick stick) {
    Vec3 span = across(probe, stick_span(stick));
    float size = glms_vec3_norm2(span);
    return size > 1e-8F ? glms_vec3_dot(glms_vec3_sub(probe.from, stick.start), span) / size : 0.5F;
}

float probe_miss(Probe probe, Vec3 point) {
    Vec3 offset = glms_vec3_sub(point, probe.from);
    if (!probe.is_ray)
        return glms_vec3_norm(offset) / touch_m;
    float depth_m = glms_vec3_dot(offset, probe.direction);
    return depth_m > 0.01F ? glms_vec3_norm(across(probe, offset)) / (depth_m * aim_radians)
                           : INFINITY;
}

static Vec3 nearest_on(Probe probe, Stick stick) {
    return stick_at(stick, glm_clamp(probe_place(probe, stick), 0, 1));
}

static Vec3 nearest_in(Probe probe, const Facet *facet) {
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
    return facet_point(facet, glms_vec3_clamp(glms_mat3_mulv(glms_mat3_inv(basis), point), 0, 1));
}

/* The space between two linked axes. */
static Facet band_of(const Link *link) {
    const Facet *from = &link->ends[0];
    return (Facet){2, .origin = from->origin,
                   .spans = {from->spans[0], glms_vec3_sub(link->ends[1].centre, from->centre)},
                   .centre = glms_vec3_center(from->centre, link->ends[1].centre)};
}

static void reach_plots(const Workspace *workspace, Probe probe, Reach *reach) {
    const Plots *plots = &workspace->plots;
    float nearest_m = INFINITY;
    for (size_t i = 0; i < plots->facet_count + plots->link_count; i++) {
        const Link *link = i < plots->facet_count ? NULL : &plots->links[i - plots->facet_count];
        if (link && (link->ends[0].dimensions > 1 || link->ends[1].dimensions > 1))
            continue;
        Facet facet = link ? band_of(link) : plots->facets[i];
        float size_m = glms_vec3_norm(facet.spans[0]) + glms_vec3_norm(facet.spans[1]);
        if (glms_vec3_norm(across(probe, glms_vec3_sub(facet.centre, probe.from))) > size_m)
            continue;
        Vec3 point = nearest_in(probe, &facet);
        float distance_m = glms_vec3_distance(point, probe.from);
        if (probe_miss(probe, point) >= 1 || distance_m >= nearest_m)
            continue;
        nearest_m = distance_m;
        reach->kind = REACH_PLOT;
        reach->point = point;
        reach->axes = link ? plots_linked(plots, facet_axes(&link->ends[0]))
                           : plots_joined(plots, facet_axes(&facet));
    }
}

static float handles_miss(const Workspace *workspace, Probe probe, size_t axis,
                          Handle *out_handle) {
    float least = INFINITY;
    for (Handle handle = 0; handle < HANDLE_COUNT; handle++) {
        float miss = probe_miss(probe, workspace_handle(workspace, axis, handle));
        *out_handle = miss < least ? handle : *out_handle;
        least = fminf(least, miss);
    }
    return least;
}

static Reach reach_with(const Workspace *workspace, Probe probe, Allowed allowed, size_t near) {
    Reach reach = {.by_ray = probe.is_ray, .near = NOT_FOUND};
    float best = 1;
    float nearest = handles_within;
    for (size_t i = 0; i < MAX_AXES + workspace->shelf.count; i++) {
        bool shelved = i >= MAX_AXES;
        if (!shelved && !(workspace->present & axis_bit(i)))
            continue;
        Vec3 point = nearest_on(probe, workspace->sticks[i]);
        float miss = probe_miss(probe, point) / (shelved ? shelf_within : 1);
        if (!shelved && allowed.handles && miss < nearest) {
            nearest = miss;
            reach.near = i;
        }
        if (allowed.moving && miss < best) {
            best = miss;
            reach = (Reach){shelved ? REACH_SHELF : REACH_AXIS,
                            i,
                            0,
                            axis_bit(i),
                            point,
                            probe.is_ray,
                            reach.near};
        }
    }
    if (allowed.handles && workspace->present & axis_bit(near)) {
        Handle handle = 0;
        float miss = handles_miss(workspace, probe, near, &handle);
        /* Handles stay out for a hand that is on its way to one. */
        reach.near = miss < fminf(nearest * 1.5F, handles_within) ? near : reach.near;
        if (miss < best && workspace->axes[near].handles_out > 0.5F)
            return (Reach){REACH_HANDLE, near, handle, 0, workspace_handle(workspace, near, handle),
                           probe.is_ray, near};
    }
    if (reach.kind == REACH_NOTHING && allowed.moving)
        reach_plots(workspace, probe, &reach);
    return reach;
}

Reach reach_find(const Workspace *workspace, const HandInput *hand, Allowed allowed, size_t near) {
    Reach reach = {.near = NOT_FOUND};
    if (hand->device != DEVICE_MOUSE && pose_is_valid(hand->grip))
        reach = reach_with(workspace, probe_of(hand, false), allowed, near);
    if (reach.kind == REACH_NOTHING && reach.near == NOT_FOUND && pose_is_valid(hand->aim))
        reach = reach_with(workspace, probe_of(hand, true), allowed, near);
    return reach;
}

typedef struct {
    size_t position;
    float miss;
    Vec3 point;
} Hit;

/* The rows' lines from one facet to another; or, from a facet to itself, their points. */
static void hit_rows(const Workspace *workspace, const Sieve *sieve, Probe ray, const Facet *from,
                     const Facet *to, Hit *hit) {
    Vec3 middle = glms_vec3_sub(glms_vec3_center(from->centre, to->centre), ray.from);
    if (glms_vec3_norm(across(ray, middle)) >
        workspace->axis_m + glms_vec3_distance(from->centre, to->centre) / 2)
        return;
    const Cells *cells = workspace->cells;
    AxisSet axes = facet_axes(from) | facet_axes(to);
    for (size_t position = 0; position < cells->rows; position++) {
        Vec3 point = sieve_point(sieve, cells, from, position);
        if (from != to)
            point = nearest_on(ray, (Stick){point, sieve_point(sieve, cells, to, position)});
        float miss = probe_miss(ray, point) / (from == to ? point_within : line_within);
        if (miss < hit->miss && !(sieve_hidden(sieve, cells, position) & axes))
            *hit = (Hit){position, miss, point};
    }
}

size_t reach_row(const Workspace *workspace, const Sieve *sieve, Probe ray, Vec3 *out_point) {
    const Plots *plots = &workspace->plots;
    Hit hit = {NOT_FOUND, 1};
    for (const Facet *facet = plots->facets; facet < plots->facets + plots->facet_count; facet++)
        hit_rows(workspace, sieve, ray, facet, facet, &hit);
    bool on_point = hit.position != NOT_FOUND;
    for (size_t i = 0; i < plots->link_count && !on_point; i++)
        hit_rows(workspace, sieve, ray, &plots->links[i].ends[0], &plots->links[i].ends[1], &hit);
    *out_point = hit.point;
    return hit.position;
}
