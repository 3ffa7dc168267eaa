#include "vis/maps/target_markers.h"

#include "vis/draw/marker.h"
#include "vis/draw/theme.h"

/* The leader rises above every prism, and then slants up and away from the other target, so that
 * the letter covers neither. */
static void draw_letter(const PlacedMap *map, size_t area, size_t other, const char *letter,
                        Vec3 viewer, Sketch *sketch) {
    Vec3 bend =
        along(map_foot_of(map, area), xyz(0, 0, 1), map_height_m(map) + 0.01F * map->form.rise);
    const Area *areas = map->stimulus->dataset->areas.items;
    Vec3 slant = xyz(areas[area].inside.x < areas[other].inside.x ? -0.075F : 0.075F, 0.06F, 0.02F);
    if (map->form.slide > 0) {
        const BarLayout *bars = map->bars;
        float aside = bars->places[area].x < bars->places[other].x ? -0.022F : 0.022F;
        slant = glms_vec3_lerp(slant, xyz(bars->across.x * aside, bars->across.y * aside, 0.025F),
                               map->form.slide);
    }
    Vec3 leader[] = {pose_point(map->pose, map_top_of(map, area)), pose_point(map->pose, bend)};
    sketch->plane = pose_facing(pose_point(map->pose, along(bend, slant, map->width_m)), viewer);
    marker_draw(sketch, &(MarkerDesc){.text = letter,
                                      .radius_m = 0.017F * map->width_m,
                                      .leader = leader,
                                      .leader_count = COUNT_OF(leader)});
}

void map_draw_target_letters(const PlacedMap *map, const char *const letters[2], Vec3 viewer,
                             Sketch *sketch) {
    const Areas *areas = &map->stimulus->dataset->areas;
    size_t pair[2] = {0};
    size_t count = 0;
    for (size_t i = 0; i < areas->count && count < 2; i++) /* tasks letter two areas, or none */
        if (map->areas.letters[i] > 0)
            pair[count++] = i;
    bool swapped = areas->items[pair[0]].inside.x > areas->items[pair[1]].inside.x;
    for (size_t i = 0; i < count; i++)
        draw_letter(map, pair[i], pair[1 - i], letters[swapped ? 1 - i : i], viewer, sketch);
}

static void outline_bar(const PlacedMap *map, size_t area, Colour colour, Sketch *sketch) {
    vec2s half = map_bar_half_size(map);
    vec2s axis = map_bar_axis(map);
    /* The outline of a thin bar is thin too, so that the bar's colour can still be seen. */
    float width_m = glm_clamp(0.25F * (half.x - 0.001F), 1e-6F, 0.002F * map->width_m);
    Vec3 up =
        pose_direction(map->pose, glms_vec3_sub(map_top_of(map, area), map_foot_of(map, area)));
    Vec3 corners[4];
    for (int i = 0; i < 4; i++) {
        float x = i == 0 || i == 3 ? -half.x : half.x;
        float y = i < 2 ? -half.y : half.y;
        corners[i] = pose_point(
            map->pose, glms_vec3_add(map_foot_of(map, area),
                                     xyz(x * axis.x - y * axis.y, x * axis.y + y * axis.x, 0)));
    }
    for (int i = 0; i < 4; i++) {
        Vec3 top = glms_vec3_add(corners[i], up);
        sketch_line(sketch, corners[i], top, width_m, colour);
        sketch_line(sketch, top, glms_vec3_add(corners[(i + 1) % 4], up), width_m, colour);
    }
}

void map_draw_target_bars(const PlacedMap *map, Vec3 viewer, Sketch *sketch) {
    if (sketch->quads.graphics->hide_markers)
        return;
    float opacity = glm_smoothstep(0.3F, 0.7F, map->form.shrink);
    float radius_m = 0.00375F * map->width_m;
    for (size_t i = 0; opacity > 0 && i < map->areas.count; i++) {
        if (map->areas.targets[i] == 0)
            continue;
        outline_bar(map, i, faded(rgb(THEME_TARGET), opacity), sketch);
        Vec3 above =
            along(map_top_of(map, i), xyz(0, 0, 1), 2 * radius_m + map_bar_half_size(map).y);
        sketch->plane = pose_facing(pose_point(map->pose, above), viewer);
        marker_draw(sketch, &(MarkerDesc){.radius_m = radius_m, .fade = 1 - opacity});
    }
}
