#include "vis/maps/placed_map.h"

#include <assert.h>

vec2s map_half_size(const PlacedMap *map) {
    Point size = map->stimulus->dataset->areas.size;
    return (vec2s){{(float)size.x * map->width_m / 2, (float)size.y * map->width_m / 2}};
}

vec2s map_background_half_size(const PlacedMap *map) {
    vec2s half = map_half_size(map);
    float margin_m = 0.11F * map->width_m;
    float least_m = 0.22F * map->width_m; /* for the legends of a very narrow map */
    return (vec2s){{fmaxf(half.x + margin_m, least_m), fmaxf(half.y + margin_m, least_m)}};
}

Box map_chart_box(const PlacedMap *map) {
    assert(map->bars);
    const BarLayout *bars = map->bars;
    float half_m = bars->width_m / 2 + 0.11F * map->width_m;
    float margin_m = 0.03F * map->width_m;
    return (Box){-half_m,
                 bar_layout_baseline_m(bars, bars->rows - 1) - BAR_LABEL_EMS * bars->label_size_m -
                     margin_m,
                 half_m, bars->top_row_m + bars->bar_height_m + margin_m};
}

Vec3 map_handle_position(const PlacedMap *map) {
    return xyz(0, -map_background_half_size(map).y - 0.06F, 0);
}

Grabbable map_grabbable(const PlacedMap *map) {
    vec2s half = map_background_half_size(map);
    Grabbable bounds = {.pose = map->pose,
                        .low = xyz(-half.x, -half.y, 0),
                        .high = xyz(half.x, half.y, map_height_m(map))};
    if (map->form.slide > 0) {
        Box box = map_chart_box(map);
        vec2s end = glms_vec2_scale(map->bars->across, box.right);
        end = (vec2s){{fabsf(end.x) + 0.05F, fabsf(end.y) + 0.05F}};
        bounds.low = glms_vec3_lerp(bounds.low, xyz(-end.x, -end.y, box.bottom), map->form.slide);
        bounds.high = glms_vec3_lerp(bounds.high, xyz(end.x, end.y, box.top), map->form.slide);
    }
    return bounds;
}

float map_height_m(const PlacedMap *map) {
    if (map->form.slide > 0)
        return glm_lerp(map->max_height_m, map->bars->bar_height_m, map->form.slide);
    return map->form.rise * map->max_height_m;
}

Colour map_colour_of(const PlacedMap *map, double value) {
    static const Colour monochrome = {{0.88F, 0.88F, 0.88F, 1}};
    const Classes *classes = &map->classes;
    double share = classes->count > 0 ? classes_shade(classes, classes_find(classes, value))
                                      : value / VALUE_MAX;
    return map->coloured ? palette_at(MAP_PALETTE, (float)share) : monochrome;
}

vec2s map_bar_half_size(const PlacedMap *map) {
    assert(map->bars);
    float count = (float)map->stimulus->dataset->areas.count;
    float standing_m = map->form.shrink * map->width_m * fminf(0.075F / sqrtf(count), 0.015F);
    /* Gaps between bars that are narrower than a few pixels would only shimmer. */
    float pitch_m = map->bars->pitch_m;
    float in_chart_m = pitch_m * (pitch_m > 0.004F ? 0.4F : 0.5F);
    return (vec2s){{glm_lerp(standing_m, in_chart_m, map->form.slide),
                    glm_lerp(standing_m, 0, map->form.slide)}};
}

/* A bar that stands on the map is square, so it can start from whichever compass direction is
 * nearest to the chart's, and turn by 45 degrees at most. */
vec2s map_bar_axis(const PlacedMap *map) {
    return glms_vec2_normalize(
        glms_vec2_lerp(bar_layout_nearest_axis(map->bars), map->bars->across, map->form.slide));
}

Vec3 map_foot_of(const PlacedMap *map, size_t area) {
    assert(area < map->stimulus->dataset->areas.count);
    Point inside = map->stimulus->dataset->areas.items[area].inside;
    Vec3 foot = xyz((float)inside.x * map->width_m, (float)inside.y * map->width_m, 0);
    if (map->form.slide == 0)
        return foot;
    vec2s across = map->bars->across;
    vec2s place = map->bars->places[area];
    return glms_vec3_lerp(foot, xyz(across.x * place.x, across.y * place.x, place.y),
                          map->form.slide);
}

Vec3 map_top_of(const PlacedMap *map, size_t area) {
    Vec3 top = map_foot_of(map, area);
    top.z += (float)(map->areas.values[area] / VALUE_MAX) * map_height_m(map);
    return top;
}

float map_tilt_deg(Pose pose) {
    Vec3 normal = pose_direction(pose, xyz(0, 0, 1));
    return glm_deg(atan2f(normal.y, hypotf(normal.x, normal.z)));
}
