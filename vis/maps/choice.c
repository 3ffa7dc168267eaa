#include "vis/maps/choice.h"

#include "vis/annotate.h"
#include "vis/maps/pick.h"
#include "vis/theme.h"

#include <math.h>

void choice_start(AreaChoice *choice, const Stimulus *stimulus) {
    bool shown = stimulus->revealed && stimulus->response.kind == RESPONSE_POINT;
    *choice = (AreaChoice){stimulus, NAN, shown ? stimulus->answer : NAN, .sketch = choice->sketch};
}

InputFrame choice_update(AreaChoice *choice, const MapModel *maps, size_t count,
                         const InputFrame *input, Haptics *haptics) {
    if (choice->stimulus->response.kind != RESPONSE_POINT || choice->stimulus->revealed)
        return *input;
    double pointed[HAND_COUNT];
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        Pick nearest = {NOT_FOUND, INFINITY};
        for (size_t i = 0; i < count && pose_is_valid(input->hands[hand].aim); i++) {
            Pick pick = map_pick(&maps[i], input->hands[hand].aim.pose);
            nearest = pick.distance_m < nearest.distance_m ? pick : nearest;
        }
        choice->hands[hand] = input->hands[hand];
        choice->beams_m[hand] = nearest.area == NOT_FOUND ? 0 : nearest.distance_m;
        pointed[hand] = response_allows(&choice->stimulus->response, (double)nearest.area)
                            ? (double)nearest.area
                            : NAN;
    }
    choice->pointed = isnan(pointed[HAND_RIGHT]) ? pointed[HAND_LEFT] : pointed[HAND_RIGHT];
    return grab_take_picks(choice->stimulus, pointed, input, &choice->picked, haptics);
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
    const Stimulus *stimulus = choice->stimulus;
    sketch_begin(&choice->sketch, graphics);
    for (const MapModel *map = maps; map < maps + count; map++) {
        add_pin(&choice->sketch, map, choice->pointed, 0.006F, THEME_ACCENT, viewer);
        add_pin(&choice->sketch, map, choice->picked, 0.012F, THEME_TARGET, viewer);
        if (stimulus->revealed && stimulus->response.kind == RESPONSE_POINT)
            add_pin(&choice->sketch, map, stimulus->truth, 0.012F, THEME_RIGHT, viewer);
    }
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        if (choice->beams_m[hand] > 0)
            annotate_beam(&choice->sketch, &choice->hands[hand], choice->beams_m[hand]);
}
