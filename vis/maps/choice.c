#include "vis/maps/choice.h"

#include "vis/draw/theme.h"
#include "vis/maps/pick.h"

#include <math.h>

InputFrame choice_update(AreaChoice *choice, const MapModel *maps, size_t count,
                         const InputFrame *input, OutputFrame *output) {
    Pointing *pointing = &choice->pointing;
    if (pointing->stimulus->response.kind != RESPONSE_POINT || pointing->stimulus->revealed)
        return *input;
    RayHit hits[HAND_COUNT];
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        hits[hand] = maps_hit(maps, count, input->hands[hand].aim, NULL);
        hits[hand].item = pointing_can_pick(pointing, hits[hand].item) ? hits[hand].item : NAN;
    }
    pointing_aim(pointing, hits, input, output);
    return pointing_take_picks(pointing, input, output);
}

/* A pin, since an outline would be lost among the targets' own. */
static void add_pin(Sketch *sketch, const MapModel *map, double area, float radius_m,
                    uint32_t colour, Vec3 viewer) {
    if (!(area >= 0 && area < (double)map->stimulus->dataset->areas.count))
        return;
    radius_m *= map->width_m;
    Vec3 top = map_top_of(map, (size_t)area);
    Vec3 head = pose_point(map->pose, along(top, xyz(0, 0, 1), 0.035F * map->width_m));
    sketch_line(sketch, pose_point(map->pose, top), head, 0.3F * radius_m, rgb(THEME_PANEL));
    sketch->plane = pose_facing(head, viewer);
    sketch_box(sketch, box_around(0, 0, 2.4F * radius_m, 2.4F * radius_m), 1.2F * radius_m, 0,
               rgb(THEME_TEXT));
    sketch_box(sketch, box_around(0, 0, 2 * radius_m, 2 * radius_m), radius_m, 0, rgb(colour));
}

void choice_prepare(AreaChoice *choice, const MapModel *maps, size_t count, Graphics *graphics,
                    Vec3 viewer) {
    const Stimulus *stimulus = choice->pointing.stimulus;
    sketch_begin(&choice->sketch, graphics);
    for (const MapModel *map = maps; map < maps + count; map++) {
        add_pin(&choice->sketch, map, choice->pointing.pointed, 0.006F, THEME_ACCENT, viewer);
        add_pin(&choice->sketch, map, choice->pointing.picked, 0.012F, THEME_TARGET, viewer);
        if (stimulus->revealed && stimulus->response.kind == RESPONSE_POINT)
            add_pin(&choice->sketch, map, answer_as_number(stimulus->truth), 0.012F, THEME_RIGHT,
                    viewer);
    }
    pointing_add_beams(&choice->pointing, &choice->sketch);
}
