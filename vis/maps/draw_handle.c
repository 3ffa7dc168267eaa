#include "vis/maps/draw_handle.h"

#include "vis/draw/theme.h"

/* An arrow around an end of the handle, which shows the way to twist it. */
static void add_twist_arrow(const PlacedMap *map, Vec3 centre, Sketch *sketch) {
    enum { PIECES = 12 };
    static const float radius_m = 0.03F;
    Vec3 points[PIECES + 1];
    for (int i = 0; i <= PIECES; i++) {
        float angle = glm_rad(-80 + 150 * (float)i / PIECES);
        points[i] = along(centre, xyz(0, sinf(angle), cosf(angle)), radius_m);
        if (i > 0)
            sketch_line(sketch, pose_point(map->pose, points[i - 1]),
                        pose_point(map->pose, points[i]), 0.004F, rgb(THEME_ACCENT));
    }
    for (int side = -1; side <= 1; side += 2)
        sketch_line(
            sketch, pose_point(map->pose, points[PIECES]),
            pose_point(map->pose, along(points[PIECES - 4], xyz(1, 0, 0), 0.011F * (float)side)),
            0.004F, rgb(THEME_ACCENT));
}

void map_draw_handle(const PlacedMap *map, bool held, Sketch *sketch) {
    static const float half_m = 0.065F;
    if (!map->handle)
        return;
    Vec3 middle = map_handle_position(map);
    Vec3 ends[] = {along(middle, xyz(1, 0, 0), -half_m), along(middle, xyz(1, 0, 0), half_m)};
    sketch_rod(sketch, pose_point(map->pose, ends[0]), pose_point(map->pose, ends[1]), 0.016F,
               0.016F, rgb(held ? THEME_ACCENT : THEME_TEXT));
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        float reach_m = (-middle.y - map_background_half_size(map).y) * (1.01F - map->form.slide);
        sketch_rod(sketch, pose_point(map->pose, ends[i]),
                   pose_point(map->pose, along(ends[i], xyz(0, 1, 0), reach_m)), 0.005F, 0.005F,
                   rgb(THEME_QUIET_TEXT));
        if (!held)
            add_twist_arrow(map, along(middle, xyz(1, 0, 0), (i ? 1.6F : -1.6F) * half_m), sketch);
    }
}
