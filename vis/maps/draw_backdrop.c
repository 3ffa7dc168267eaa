#include "vis/maps/draw_backdrop.h"

#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"
#include "vis/maps/legend_axes.h"

/* The chart's plane in the world, turned to the viewer's side of it and set back by `behind_m`. */
static Pose chart_plane_for_viewer(const PlacedMap *map, Vec3 viewer, float behind_m) {
    Pose plane = pose_compose(map->pose, bar_layout_plane(map->bars));
    bool from_behind = pose_point(pose_inverse(plane), viewer).z < 0;
    return pose_compose(
        plane, pose_at(xyz(0, 0, from_behind ? behind_m : -behind_m), from_behind ? 180 : 0, 0));
}

static float chart_opacity(const PlacedMap *map) {
    return glm_smoothstep(0.85F, 1, map->form.slide);
}

void map_draw_chart_backdrop(const PlacedMap *map, Vec3 viewer, Sketch *sketch) {
    float opacity = chart_opacity(map);
    if (opacity == 0)
        return;
    const BarLayout *bars = map->bars;
    float scale = map->width_m;
    /* The backdrop stays behind the bars that are still sliding into place. */
    sketch->plane =
        chart_plane_for_viewer(map, viewer, 0.0005F + 0.6F * scale * (1 - map->form.slide));
    sketch_box(sketch, map_chart_box(map), 0.02F * scale, 0,
               faded(rgb(THEME_CHART), 0.92F * opacity));
    for (size_t row = 0; row < bars->rows; row++) {
        for (int value = 0; value <= VALUE_MAX; value += MAP_LABEL_STEP) {
            float y = map->form.slide * bar_layout_baseline_m(bars, row) +
                      map_height_m(map) * (float)value / (float)VALUE_MAX;
            sketch_box(sketch, box_around(0, y, bars->width_m + 0.02F * scale, 0.0012F * scale), 0,
                       0, faded(rgb(THEME_TEXT), opacity * (value > 0 ? 0.16F : 0.6F)));
        }
    }
}

void map_draw_caption(const PlacedMap *map, const char *caption, Vec3 viewer, Sketch *sketch) {
    float inset_m = 0.014F * map->width_m;
    TextStyle ink = {.size_m = 0.013F * map->width_m,
                     .colour = faded(rgb(THEME_TEXT), 1 - map->form.slide),
                     .downward = 1,
                     .incidental = true};
    vec2s half = map_background_half_size(map);
    sketch->plane = map->pose;
    sketch_text(sketch, caption, inset_m - half.x, inset_m - half.y, ink);
    if (chart_opacity(map) == 0)
        return;
    Box box = map_chart_box(map);
    sketch->plane = chart_plane_for_viewer(map, viewer, 0);
    ink.colour = faded(rgb(THEME_TEXT), chart_opacity(map));
    sketch_text(sketch, caption, box.left + inset_m, box.bottom + inset_m / 3, ink);
}
