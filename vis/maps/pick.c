#include "vis/maps/pick.h"

typedef struct {
    Vec3 from, direction;
} Ray;

/* Distances along a ray. It is empty if `enter` is past `leave`. */
typedef struct {
    float enter, leave;
} Span;

static Span span_in_box(Ray ray, Vec3 low, Vec3 high) {
    Span span = {0, INFINITY};
    for (int axis = 0; axis < 3 && span.enter <= span.leave; axis++) {
        float speed = ray.direction.raw[axis] == 0 ? 1e-12F : ray.direction.raw[axis];
        float a = (low.raw[axis] - ray.from.raw[axis]) / speed;
        float b = (high.raw[axis] - ray.from.raw[axis]) / speed;
        span = (Span){glm_max(span.enter, glm_min(a, b)), glm_min(span.leave, glm_max(a, b))};
    }
    return span;
}

/* The first distance in the span at which the ray is over the area's outline. */
static float enter_outline(const Area *area, Ray ray, Span span) {
    Vec3 start = along(ray.from, ray.direction, span.enter);
    bool inside = false;
    float first = INFINITY;
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (size_t i = 0, last = ring->count - 1; i < ring->count; last = i++) {
            Point a = {ring->points[last].x - start.x, ring->points[last].y - start.y};
            Point b = {ring->points[i].x - start.x, ring->points[i].y - start.y};
            double turn = a.x * b.y - a.y * b.x;
            inside ^= (a.y > 0) != (b.y > 0) && (turn > 0) == (b.y > a.y);
            double side_a = ray.direction.x * a.y - ray.direction.y * a.x;
            double side_b = ray.direction.x * b.y - ray.direction.y * b.x;
            if ((side_a > 0) != (side_b > 0) && turn / (side_b - side_a) >= 0)
                first = fminf(first, span.enter + (float)(turn / (side_b - side_a)));
        }
    }
    if (inside)
        return span.enter;
    return first <= span.leave ? first : INFINITY;
}

static float hit_prism(const MapModel *model, size_t index, Ray ray) {
    const Area *area = &model->stimulus->dataset->areas.items[index];
    Vec3 foot = map_foot_of(model, index);
    /* The ray is stretched into the outline's own units, which leaves distances along it alone. */
    float stretch = 1 / (model->width_m * (1 - model->form.shrink));
    Ray own = {xyz((float)area->inside.x + (ray.from.x - foot.x) * stretch,
                   (float)area->inside.y + (ray.from.y - foot.y) * stretch, ray.from.z),
               xyz(ray.direction.x * stretch, ray.direction.y * stretch, ray.direction.z)};
    Span span =
        span_in_box(own, xyz((float)area->low.x, (float)area->low.y, 0),
                    xyz((float)area->high.x, (float)area->high.y, map_top_of(model, index).z));
    return span.enter <= span.leave ? enter_outline(area, own, span) : INFINITY;
}

/* With x along the bars' axis. */
static Vec3 turned(Vec3 point, vec2s axis) {
    return xyz(point.x * axis.x + point.y * axis.y, point.y * axis.x - point.x * axis.y, point.z);
}

static Pick pick_bar(const MapModel *model, Ray ray) {
    Pick pick = {NOT_FOUND, INFINITY};
    vec2s axis = map_bar_axis(model);
    vec2s half = map_bar_half_size(model);
    /* In the chart, a bar answers for its whole column, so that a value of 0 can be pointed at. */
    bool charted = model->form.slide == 1;
    half.x = charted ? model->chart->pitch_m / 2 : half.x;
    ray = (Ray){turned(ray.from, axis), turned(ray.direction, axis)};
    for (size_t i = 0; i < model->stimulus->dataset->areas.count; i++) {
        Vec3 foot = turned(map_foot_of(model, i), axis);
        float height_m =
            map_height_m(model) * (charted ? 1 : (float)(model->areas.values[i] / VALUE_MAX));
        Span span = span_in_box(ray, xyz(foot.x - half.x, foot.y - half.y - 1e-4F, foot.z),
                                xyz(foot.x + half.x, foot.y + half.y + 1e-4F, foot.z + height_m));
        if (span.enter <= span.leave && span.enter < pick.distance_m)
            pick = (Pick){i, span.enter};
    }
    return pick;
}

Pick map_pick(const MapModel *model, Pose ray) {
    ray = pose_compose(pose_inverse(model->pose), ray);
    Ray local = {ray.position, pose_forward(ray)};
    Pick pick = model->form.shrink > 0 ? pick_bar(model, local) : (Pick){NOT_FOUND, INFINITY};
    for (size_t i = 0; model->form.shrink < 1 && i < model->stimulus->dataset->areas.count; i++) {
        float distance_m = hit_prism(model, i, local);
        if (distance_m < pick.distance_m)
            pick = (Pick){i, distance_m};
    }
    return pick;
}

RayHit maps_hit(const MapModel *maps, size_t count, TrackedPose aim, const MapModel **out_map) {
    RayHit hit = {NAN};
    for (const MapModel *map = maps; map < maps + count && pose_is_valid(aim); map++) {
        Pick pick = map_pick(map, aim.pose);
        if (pick.area == NOT_FOUND || (!isnan(hit.item) && pick.distance_m >= hit.distance_m))
            continue;
        hit = (RayHit){(double)pick.area, pick.distance_m};
        if (out_map)
            *out_map = map;
    }
    return hit;
}
