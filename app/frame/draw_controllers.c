#include "app/frame/draw_controllers.h"

#include "vis/draw/theme.h"

enum { BODY_COLOUR = 0x454B56, RING_PIECES = 18 };

/* One plain shape for every make: a handle, a face with a stick and two buttons, and a tracking
 * ring. In the grip's frame, -Z runs from the little finger to the thumb. */
static void add_controller(Sketch *sketch, const HandInput *hand) {
    static const struct {
        Vec3 from, to;
        float from_radius_m, to_radius_m;
        uint32_t colour;
    } parts[] = {
        {{{0, 0, 0.045F}}, {{0, 0, -0.03F}}, 0.014F, 0.018F, BODY_COLOUR},
        {{{-0.011F, 0.002F, -0.04F}}, {{0.011F, 0.002F, -0.04F}}, 0.019F, 0.019F, BODY_COLOUR},
        {{{-0.009F, 0.018F, -0.044F}}, {{-0.009F, 0.024F, -0.046F}}, 0.004F, 0.007F, THEME_PANEL},
        {{{0.011F, 0.015F, -0.048F}}, {{0.011F, 0.017F, -0.049F}}, 0.005F, 0.005F, THEME_TEXT},
        {{{0.008F, 0.016F, -0.035F}}, {{0.008F, 0.018F, -0.035F}}, 0.005F, 0.005F, THEME_TEXT},
    };
    Pose grip = hand->grip.pose;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        sketch_rod(sketch, pose_point(grip, parts[i].from), pose_point(grip, parts[i].to),
                   parts[i].from_radius_m, parts[i].to_radius_m, rgb(parts[i].colour));
    sketch_rod(sketch, pose_point(grip, xyz(0, -0.018F, -0.046F)),
               pose_point(grip, xyz(0, hand->trigger_held ? -0.024F : -0.032F, -0.028F)), 0.007F,
               0.005F, rgb(THEME_PANEL));
    Pose ring = pose_compose(grip, pose_at(xyz(0, 0.03F, -0.062F), 0, -12));
    Vec3 last = pose_point(ring, xyz(0.04F, 0, 0));
    for (int i = 1; i <= RING_PIECES; i++) {
        float angle = 2 * GLM_PIf * (float)i / RING_PIECES;
        Vec3 next = pose_point(ring, xyz(0.04F * cosf(angle), 0.036F * sinf(angle), 0));
        sketch_rod(sketch, last, next, 0.004F, 0.004F,
                   rgb(hand->trigger_held ? THEME_ACCENT : THEME_QUIET_TEXT));
        last = next;
    }
}

void draw_controllers(Sketch *sketch, const InputFrame *input, const float pointed_m[HAND_COUNT]) {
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
