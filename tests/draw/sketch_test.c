/* Probes pixels whose place follows from what was added to a sketch. */
#include "support/sketch.h"

static void fill_ball(Sketch *sketch, const void *radius_m) {
    float radius = *(const float *)radius_m;
    sketch_rod(sketch, xyz(0, 0, 0), xyz(0, 0, 0), radius, radius, rgb(0xFFFFFF));
}

TEST(a_rod_without_length_is_a_ball) {
    Photo photo = photograph_sketch(fill_ball, &(float){0.1F});
    for (int eighth = 0; eighth < 8; eighth++) {
        float x = cosf((float)eighth * GLM_PI_4f);
        float y = sinf((float)eighth * GLM_PI_4f);
        assert_true(colour_distance(colour_at(&photo, xyz(0.09F * x, 0.09F * y, 0)), 0) > 50);
        assert_pixel(&photo, 0.11F * x, 0.11F * y, 0);
    }
}
