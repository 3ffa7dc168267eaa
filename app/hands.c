#include "app/hands.h"

#include "vis/theme.h"

/* One plain shape for every make. In the grip's frame, -Z runs from the little finger to the thumb.
 */
static void add_controller(Sketch *sketch, const HandInput *hand) {
    static const struct {
        Vec3 from, to;
        float from_radius_m, to_radius_m;
        uint32_t colour;
    } parts[] = {
        {{{0, 0, 0.045F}}, {{0, 0, -0.035F}}, 0.014F, 0.017F, 0xC8CCD2},
        {{{0, 0.002F, -0.04F}}, {{0, -0.008F, -0.062F}}, 0.022F, 0.02F, 0xC8CCD2},
        {{{0, 0.014F, -0.052F}}, {{0, 0.022F, -0.057F}}, 0.005F, 0.008F, THEME_PANEL},
    };
    Pose grip = hand->grip.pose;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        sketch_rod(sketch, pose_point(grip, parts[i].from), pose_point(grip, parts[i].to),
                   parts[i].from_radius_m, parts[i].to_radius_m, rgb(parts[i].colour));
    float pulled_m = hand->trigger_held ? 0.008F : 0;
    sketch_rod(sketch, pose_point(grip, xyz(0, -0.022F, -0.05F)),
               pose_point(grip, xyz(0, -0.036F + pulled_m, -0.032F)), 0.007F, 0.005F,
               rgb(hand->trigger_held ? THEME_ACCENT : THEME_PANEL));
}

void hands_sketch(Sketch *sketch, const InputFrame *input, const float pointed_m[HAND_COUNT]) {
    for (Hand h = 0; h < HAND_COUNT; h++) {
        const HandInput *hand = &input->hands[h];
        if (hand->device == DEVICE_MOUSE || !pose_is_valid(hand->grip))
            continue;
        add_controller(sketch, hand);
        if (pointed_m[h] == 0)
            continue;
        Vec3 forward = pose_forward(hand->aim.pose);
        Vec3 end = along(hand->aim.pose.position, forward, pointed_m[h]);
        sketch_line(sketch, hand->aim.pose.position, end, 0.002F, faded(rgb(THEME_ACCENT), 0.7F));
        sketch_rod(sketch, along(end, forward, -0.001F), end, 0.006F, 0.006F, rgb(THEME_TEXT));
    }
}
