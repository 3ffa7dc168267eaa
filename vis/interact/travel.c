#include "vis/interact/travel.h"

#include "vis/interact/compass_bearing.h"

#include <assert.h>

static const float dead_zone = 0.15F;
static const float wheel_gain = 25; /* makes a notch about a pace and a half */
/* These speeds get the full vignette. */
static const float fast_m_per_s = 2;
static const float fast_deg_per_s = 20;
static const float darkens_per_s = 8;
static const float clears_per_s = 2.5F;

TravelStep travel_step(const HandInput *hand, TravelControls controls, float elapsed_s) {
    assert(controls.speed_m_per_s >= 0 && elapsed_s >= 0);
    float full_m = controls.speed_m_per_s * elapsed_s;
    vec2s stick = controls.forward_held ? (vec2s){{0, 1}} : hand->stick;
    float push = glms_vec2_norm(stick);
    float gain = push > dead_zone ? fminf((push - dead_zone) / (1 - dead_zone), 1) / push : 0;
    float stick_m = stick.y * gain * full_m;
    float wheel_m = controls.speed_m_per_s > 0 ? -hand->push_m * wheel_gain : 0;
    return (TravelStep){
        .right_m = controls.sidestep && !controls.flying ? stick.x * gain * full_m : 0,
        .forward_m = (controls.flying ? 0 : stick_m) + (hand->turn_held ? 0 : wheel_m),
        .up_m = (controls.flying ? stick_m : 0) + (hand->turn_held ? wheel_m : 0) +
                hand->climb * full_m,
    };
}

TravelViewpoint travel_move(TravelViewpoint from, TravelStep step, TravelBounds bounds) {
    assert(bounds.radius_m >= 0 && bounds.height_m >= 0);
    Vec3 feet = xyz(from.east_m, 0, -from.north_m);
    feet = along(feet, bearing_direction(from.heading_deg), step.forward_m);
    feet = along(feet, bearing_direction(from.heading_deg + 90), step.right_m);
    if (level_length(feet) > bounds.radius_m)
        feet = glms_vec3_scale_as(feet, bounds.radius_m);
    return (TravelViewpoint){.east_m = feet.x,
                             .north_m = -feet.z,
                             .lift_m = glm_clamp(from.lift_m + step.up_m, 0, bounds.height_m),
                             .heading_deg = bearing_wrapped(from.heading_deg - step.turn_deg)};
}

float travel_motion(TravelViewpoint from, TravelViewpoint to, float elapsed_s) {
    if (elapsed_s <= 0)
        return 0;
    float moved_m = glms_vec3_norm(
        xyz(to.east_m - from.east_m, to.lift_m - from.lift_m, to.north_m - from.north_m));
    float turned_deg = fabsf(bearing_wrapped(to.heading_deg - from.heading_deg));
    return fminf(fmaxf(moved_m / fast_m_per_s, turned_deg / fast_deg_per_s) / elapsed_s, 1);
}

float travel_vignette(float strength, float wanted, float elapsed_s) {
    assert(wanted >= 0 && wanted <= 1);
    return strength +
           glm_clamp(wanted - strength, -clears_per_s * elapsed_s, darkens_per_s * elapsed_s);
}
