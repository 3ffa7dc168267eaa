/* Probes pixels whose place and colour follow from a marker's descriptor. */
#include "support/sketch.h"

#include "vis/draw/marker.h"
#include "vis/draw/theme.h"

static void fill_marker(Sketch *sketch, const void *desc) {
    marker_draw(sketch, desc);
}

TEST(a_marker_is_a_disc_with_a_letter_at_the_end_of_its_leader) {
    Vec3 leader[] = {xyz(-0.4F, -0.4F, 0), xyz(-0.4F, 0, 0)};
    Photo photo = photograph_sketch(
        fill_marker,
        &(MarkerDesc){.text = "I", .radius_m = 0.1F, .leader = leader, .leader_count = 2});
    assert_pixel(&photo, 0, 0, THEME_TEXT);
    assert_pixel(&photo, 0.09F, 0, THEME_TARGET_GROUND);
    assert_pixel(&photo, 0.09F, 0.09F, 0);
    assert_pixel(&photo, -0.4F, -0.2F, THEME_TARGET);
    assert_pixel(&photo, -0.2F, 0, THEME_TARGET);
    assert_pixel(&photo, -0.2F, -0.2F, 0);
}

TEST(the_letter_on_a_light_colour_is_dark) {
    Photo photo = photograph_sketch(
        fill_marker, &(MarkerDesc){.text = "I", .radius_m = 0.1F, .colour = rgb(0xF0E442)});
    assert_pixel(&photo, 0, 0, THEME_DARK_TEXT);
    assert_pixel(&photo, 0.09F, 0, 0xF0E442);
}

TEST(a_marker_that_has_faded_out_leaves_nothing) {
    Photo photo =
        photograph_sketch(fill_marker, &(MarkerDesc){.text = "I", .radius_m = 0.1F, .fade = 1});
    assert_pixel(&photo, 0, 0, 0);
    assert_pixel(&photo, 0.09F, 0, 0);
}

static void fill_three_shapes(Sketch *sketch, const void *desc) {
    const MarkerState *state = desc;
    Vec3 triangle[] = {xyz(-0.4F, -0.4F, 0), xyz(-0.1F, -0.4F, 0), xyz(-0.4F, -0.1F, 0)};
    marker_draw_ring(sketch, 0.1F, *state);
    marker_draw_outline(sketch, (Box){0.2F, 0.2F, 0.4F, 0.4F}, 0.02F, *state);
    marker_draw_polygon(sketch, triangle, 3, 0.02F, *state);
}

TEST(a_state_has_one_colour_on_every_shape_and_leaves_the_item_uncovered) {
    static const struct {
        MarkerState state;
        uint32_t colour;
    } expected[] = {{{0}, 0},
                    {{.pointed = true}, THEME_ACCENT},
                    {{.picked = true}, THEME_TARGET},
                    {{.picked = true, .pointed = true}, THEME_TARGET},
                    {{.picked = true, .true_answer = true}, THEME_RIGHT},
                    {{.picked = true, .wrong_answer = true}, THEME_WRONG}};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        Photo photo = photograph_sketch(fill_three_shapes, &expected[i].state);
        assert_pixel(&photo, -0.15F, 0, expected[i].colour);
        assert_pixel(&photo, 0.206F, 0.3F, expected[i].colour);
        assert_pixel(&photo, -0.25F, -0.4F, expected[i].colour);
        assert_pixel(&photo, 0.09F, 0, 0);
        assert_pixel(&photo, 0.3F, 0.3F, 0);
    }
}

static bool is_dark_at(const Photo *photo, size_t pixel) {
    return photo->pixels[3 * pixel] < 0x50 && photo->pixels[3 * pixel + 1] < 0x50;
}

TEST(right_and_wrong_differ_in_shape_as_well_as_in_colour) {
    Photo right = photograph_sketch(fill_three_shapes, &(MarkerState){.true_answer = true});
    Photo wrong = photograph_sketch(fill_three_shapes, &(MarkerState){.wrong_answer = true});
    size_t differing = 0;
    for (size_t i = 0; i < (size_t)right.view.width * right.view.height; i++)
        differing += is_dark_at(&right, i) != is_dark_at(&wrong, i);
    assert_true(differing > 1500); /* the strokes of the three crosses cover about 2,600 pixels */
}
