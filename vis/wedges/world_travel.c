#include "vis/wedges/world_travel.h"

void world_travel_apply(WorldSet *worlds, TravelStep step) {
    if (worlds->focus == NOT_FOUND)
        return;
    TravelBounds bounds = {.radius_m = worlds->extent_m, .height_m = WORLD_MAX_LIFT_M};
    for (size_t i = 0; i < MAX_WORLDS; i++)
        if (worlds->items[i].open && (i == worlds->focus || worlds->all_worlds))
            worlds->items[i].view = travel_move(worlds->items[i].view, step, bounds);
    for (size_t i = 0; i < MAX_WORLDS && worlds->switches[SWITCH_SAME_HEIGHT]; i++)
        worlds->items[i].view.lift_m = worlds->items[worlds->focus].view.lift_m;
}

void world_travel_update_vignette(WorldSet *worlds, const World before[MAX_WORLDS],
                                  float elapsed_s) {
    float motion = 0;
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        const World *was = &before[i];
        const World *now = &worlds->items[i];
        if (!world_is_seen(was) || !world_is_seen(now) || was->order != now->order)
            continue; /* a wedge that appears or changes places is not seen to move */
        /* A world turns with the middle of its wedge, which moves while a miniature is raised. */
        TravelViewpoint seen = now->view;
        if (worlds_held(worlds) != NOT_FOUND)
            seen.heading_deg -= world_middle_deg(now) - world_middle_deg(was);
        motion = fmaxf(motion, travel_motion(was->view, seen, elapsed_s));
    }
    worlds->vignette = travel_vignette(worlds->vignette, worlds->full_vignette * motion, elapsed_s);
}
