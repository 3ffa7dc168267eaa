#include "vis/wedges/travel.h"

static const float dead_zone = 0.15F;
static const float wheel_gain = 25; /* a notch is a step and a half */
/* These speeds get the whole vignette. */
static const float fast_m_per_s = 2;
static const float fast_deg_per_s = 20;
static const float darkens_per_s = 8;
static const float clears_per_s = 2.5F;

static void move(const Grove *grove, Viewpoint *view, Stride stride) {
    Vec3 feet = xyz(view->east_m, 0, -view->north_m);
    feet = along(feet, bearing_direction(view->heading_deg), stride.forward_m);
    feet = along(feet, bearing_direction(view->heading_deg + 90), stride.right_m);
    if (level_length(feet) > grove->reach_m)
        feet = glms_vec3_scale_as(feet, grove->reach_m);
    *view = (Viewpoint){feet.x, -feet.z, glm_clamp(view->lift_m + stride.up_m, 0, HIGHEST_LIFT_M),
                        bearing_wrapped(view->heading_deg - stride.turn_deg)};
}

void travel_apply(Grove *grove, Stride stride) {
    if (grove->focus == NOT_FOUND)
        return;
    for (size_t i = 0; i < MAX_WORLDS; i++)
        if (grove->worlds[i].open && (i == grove->focus || grove->modified))
            move(grove, &grove->worlds[i].view, stride);
    for (size_t i = 0; i < MAX_WORLDS && grove->switches[SWITCH_LOCK]; i++)
        grove->worlds[i].view.lift_m = grove->worlds[grove->focus].view.lift_m;
}

Stride travel_stride(const Grove *grove, const HandInput *hand, bool raised, float elapsed_s) {
    float step_m = grove->speed_m_per_s * elapsed_s;
    float push = glms_vec2_norm(hand->stick);
    float gain = push > dead_zone ? fminf((push - dead_zone) / (1 - dead_zone), 1) / push : 0;
    float onward_m = hand->stick.y * gain * step_m;
    float wheel_m = grove->speed_m_per_s > 0 ? -hand->push_m * wheel_gain : 0;
    return (Stride){
        .right_m = grove->sidestep && !raised ? hand->stick.x * gain * step_m : 0,
        .forward_m = (raised ? 0 : onward_m) + (hand->turn_held ? 0 : wheel_m),
        .up_m = (raised ? onward_m : 0) + (hand->turn_held ? wheel_m : 0) + hand->climb * step_m,
    };
}

void travel_comfort(Grove *grove, const World before[MAX_WORLDS], float elapsed_s) {
    float haste = 0;
    for (size_t i = 0; i < MAX_WORLDS && elapsed_s > 0; i++) {
        const World *was = &before[i];
        const World *is = &grove->worlds[i];
        if (!world_is_seen(was) || !world_is_seen(is) || was->order != is->order)
            continue; /* a cut is no motion */
        float moved_m = glms_vec3_norm(xyz(is->view.east_m - was->view.east_m,
                                           is->view.lift_m - was->view.lift_m,
                                           is->view.north_m - was->view.north_m));
        float swung_deg =
            grove->held == NOT_FOUND ? 0 : world_middle_deg(is) - world_middle_deg(was);
        float turned_deg =
            bearing_wrapped(is->view.heading_deg - was->view.heading_deg - swung_deg);
        haste = fmaxf(haste, fmaxf(moved_m / fast_m_per_s, fabsf(turned_deg) / fast_deg_per_s) /
                                 elapsed_s);
    }
    grove->vignette += glm_clamp(grove->comfort * fminf(haste, 1) - grove->vignette,
                                 -clears_per_s * elapsed_s, darkens_per_s * elapsed_s);
}
