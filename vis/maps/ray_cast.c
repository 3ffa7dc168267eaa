#include "vis/maps/ray_cast.h"

typedef struct {
    Vec3 from, direction;
} MapRay;

/* Distances along a ray. It is empty if `enter` is past `leave`. */
typedef struct {
    float enter, leave;
} RayInterval;

static const AreaHit no_hit = {.area = NOT_FOUND, .distance_m = INFINITY};

/* A quick test that rules out most areas: whether, seen along z, the ray's line misses a rectangle.
 */
static bool passes_beside(MapRay ray, float x, float y, vec2s half) {
    const float rounding_m = 1e-4F;
    float aside = ray.direction.x * (y - ray.from.y) - ray.direction.y * (x - ray.from.x);
    return fabsf(aside) >
           fabsf(ray.direction.x) * half.y + fabsf(ray.direction.y) * half.x + rounding_m;
}

static RayInterval interval_in_box(MapRay ray, Vec3 low, Vec3 high) {
    RayInterval interval = {0, INFINITY};
    for (int axis = 0; axis < 3 && interval.enter <= interval.leave; axis++) {
        float speed = ray.direction.raw[axis] == 0 ? 1e-12F : ray.direction.raw[axis];
        float a = (low.raw[axis] - ray.from.raw[axis]) / speed;
        float b = (high.raw[axis] - ray.from.raw[axis]) / speed;
        interval = (RayInterval){glm_max(interval.enter, glm_min(a, b)),
                                 glm_min(interval.leave, glm_max(a, b))};
    }
    return interval;
}

/* The first distance in the interval at which the ray is over the area's outline. */
static float enter_outline(const Area *area, MapRay ray, RayInterval interval) {
    Vec3 start = along(ray.from, ray.direction, interval.enter);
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
                first = fminf(first, interval.enter + (float)(turn / (side_b - side_a)));
        }
    }
    if (inside)
        return interval.enter;
    return first <= interval.leave ? first : INFINITY;
}

static float hit_prism(const PlacedMap *map, size_t index, MapRay ray) {
    const Area *area = &map->stimulus->dataset->areas.items[index];
    /* A prism shrinks towards a point inside it, so it stays within the area's bounds. */
    float scale = map->width_m / 2;
    vec2s half = {
        {(float)(area->high.x - area->low.x) * scale, (float)(area->high.y - area->low.y) * scale}};
    if (passes_beside(ray, (float)(area->low.x + area->high.x) * scale,
                      (float)(area->low.y + area->high.y) * scale, half))
        return INFINITY;
    Vec3 foot = map_foot_of(map, index);
    /* The ray is stretched into map units, in which the outline is given. Distances along it do not
     * change. */
    float stretch = 1 / (map->width_m * (1 - map->form.shrink));
    MapRay stretched = {xyz((float)area->inside.x + (ray.from.x - foot.x) * stretch,
                            (float)area->inside.y + (ray.from.y - foot.y) * stretch, ray.from.z),
                        xyz(ray.direction.x * stretch, ray.direction.y * stretch, ray.direction.z)};
    RayInterval interval =
        interval_in_box(stretched, xyz((float)area->low.x, (float)area->low.y, 0),
                        xyz((float)area->high.x, (float)area->high.y, map_top_of(map, index).z));
    return interval.enter <= interval.leave ? enter_outline(area, stretched, interval) : INFINITY;
}

/* A point in a frame that is turned about z, so that its x runs along `axis`. */
static Vec3 in_bar_frame(Vec3 point, vec2s axis) {
    return xyz(point.x * axis.x + point.y * axis.y, point.y * axis.x - point.x * axis.y, point.z);
}

static AreaHit hit_bars(const PlacedMap *map, MapRay ray) {
    AreaHit nearest = no_hit;
    vec2s axis = map_bar_axis(map);
    vec2s half = map_bar_half_size(map);
    /* In the chart, a bar can be hit at any height up to 100, so that a value of 0 can be pointed
     * at. */
    bool in_chart = map->form.slide == 1;
    half.x = in_chart ? map->bars->pitch_m / 2 : half.x;
    ray = (MapRay){in_bar_frame(ray.from, axis), in_bar_frame(ray.direction, axis)};
    for (size_t i = 0; i < map->stimulus->dataset->areas.count; i++) {
        Vec3 foot = in_bar_frame(map_foot_of(map, i), axis);
        if (passes_beside(ray, foot.x, foot.y, (vec2s){{half.x, half.y + 1e-4F}}))
            continue;
        float height_m =
            map_height_m(map) * (in_chart ? 1 : (float)(map->areas.values[i] / VALUE_MAX));
        RayInterval interval =
            interval_in_box(ray, xyz(foot.x - half.x, foot.y - half.y - 1e-4F, foot.z),
                            xyz(foot.x + half.x, foot.y + half.y + 1e-4F, foot.z + height_m));
        if (interval.enter <= interval.leave && interval.enter < nearest.distance_m)
            nearest = (AreaHit){.area = i, .distance_m = interval.enter};
    }
    return nearest;
}

AreaHit map_cast_ray(const PlacedMap *map, Pose ray) {
    ray = pose_compose(pose_inverse(map->pose), ray);
    MapRay local = {ray.position, pose_forward(ray)};
    AreaHit nearest = map->form.shrink > 0 ? hit_bars(map, local) : no_hit;
    for (size_t i = 0; map->form.shrink < 1 && i < map->stimulus->dataset->areas.count; i++) {
        float distance_m = hit_prism(map, i, local);
        if (distance_m < nearest.distance_m)
            nearest = (AreaHit){.area = i, .distance_m = distance_m};
    }
    return nearest;
}
