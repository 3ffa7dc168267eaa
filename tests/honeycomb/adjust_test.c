/* Zooming and the sliders: what they show, log, replay and save. */
#include "support/honeycomb.h"

#include "vis/honeycomb/hexbin_settings.h"

static const char every_slider[] = "zoom\ntile_scale\nkernel_scale\nrelief_tiles\npoint_mm";

static Vec3 on_panel(Shown vis, float x, float y) {
    return pose_point(state_of(vis).objects[0].pose, xyz(x, y, 0));
}

static InputFrame pointing_at(Shown vis, float x, float y, bool clicks) {
    return aiming(standing_head().position, on_panel(vis, x, y), clicks);
}

static void press(Shown vis, InputFrame input, PressKind kind, int times) {
    for (int i = 0; i < times; i++)
        input_press(&input, (Press){.kind = kind, .hand = HAND_LEFT});
    update(vis, input);
}

static void drag(Shown vis, vec2s from, vec2s to) {
    update(vis, pointing_at(vis, from.x, from.y, true));
    InputFrame held = pointing_at(vis, to.x, to.y, true);
    held.press_count = 0;
    update(vis, held);
    update(vis, frame_with_head(standing_head()));
}

/* Ten tiles in a row, with 1 to 10 points. The plot is 1 m for 10.3 tiles. */
static Stimulus *staircase(void) {
    Text table = text_start(arena);
    text_add(&table, "x,y\n");
    for (int tile = 0; tile < 10; tile++)
        for (int i = 0; i <= tile; i++)
            text_add(&table, "%d,0\n", tile);
    return stimulus_from(table.chars, SETTINGS("tile_size", "1"));
}

/* The frame then reaches from -0.65 to 1.925, so the tiles with 1, 2 and 3 points are in view. */
TEST(a_zoomed_heat_map_is_rescaled_to_the_tiles_in_view) {
    for (int rescales = 0; rescales < 2; rescales++) {
        Shown vis = show(&hexbin_vis, staircase(),
                         SETTINGS("zoom", "4", "centre_x", "-50", "colours", "greys", "rescale",
                                  rescales ? "true" : "false"));
        Photo photo = photograph(vis, standing_head());
        for (int tile = 0; tile < 3; tile++)
            assert_near(colour_at(&photo, on_panel(vis, ((float)tile + 0.4F) / 2.575F - 0.5F, 0)) >>
                            16,
                        0xF4 + (0x25 - 0xF4) * (tile + 1) / (rescales ? 3.0 : 10.0), 1);
        assert_int_equal(colour_at(&photo, on_panel(vis, 0.51F, 0)), HONEYCOMB_PANEL_COLOUR);
    }
}

TEST(zooming_keeps_what_is_pointed_at_in_place_and_a_drag_then_pans) {
    Shown vis = show(&hexbin_vis, staircase(), SETTINGS("adjust", "zoom"));
    Pose start = state_of(vis).objects[0].pose;
    press(vis, pointing_at(vis, 0.25F, 0, false), PRESS_UP, 4);
    assert_near(scalar_of(vis, "zoom").value, 2, 1e-12);
    assert_near(scalar_of(vis, "centre_x").value, 4.5 + 0.25 * 10.3 / 2, 1e-3);
    drag(vis, (vec2s){{0, 0}}, (vec2s){{0.2F, 0}});
    assert_near(scalar_of(vis, "centre_x").value, 4.5 + 0.05 * 10.3 / 2, 1e-3);
    assert_near(glms_vec3_distance(state_of(vis).objects[0].pose.position, start.position), 0, 0);
    press(vis, frame_with_head(standing_head()), PRESS_DOWN, 9);
    assert_true(scalar_of(vis, "zoom").value == 1);
    assert_near(scalar_of(vis, "centre_x").value, 4.5, 1e-9);
}

TEST(nothing_can_be_adjusted_unless_the_protocol_or_view_offers_it) {
    Shown vis = show(&hexbin_vis, ramp(), SETTINGS("style", "relief"));
    press(vis, frame_with_head(standing_head()), PRESS_UP, 4);
    assert_true(isnan(scalar_of(vis, "zoom").value + scalar_of(vis, "relief_tiles").value));
    hexbin_vis.offer_controls(vis.self);
    assert_true(scalar_of(vis, "zoom").value == 1 && scalar_of(vis, "relief_tiles").value == 2);
    assert_true(isnan(scalar_of(vis, "kernel_scale").value)); /* a relief has no slopes */
}

/* The ramp's frame is 0.75 m tall, and five sliders share the 1.3 m beneath it. */
static void drag_slider(Shown vis, HexbinAdjustment slider, float by_m) {
    vec2s middle = {{0.0225F + 0.259F * ((float)slider - 2), -0.515F}};
    drag(vis, middle, (vec2s){{middle.x + by_m, middle.y}});
}

static Shown adjusted(const Stimulus *stimulus) {
    Shown vis = show(&hexbin_vis, stimulus, SETTINGS("style", "amber", "adjust", every_slider));
    drag_slider(vis, ADJUST_TILES, -0.055F);
    drag_slider(vis, ADJUST_KERNEL, 0.3F);
    drag_slider(vis, ADJUST_SHADE, 0.3F);
    drag_slider(vis, ADJUST_POINTS, 0.3F);
    press(vis, pointing_at(vis, 0.2F, 0.1F, false), PRESS_UP, 3);
    update(vis, frame_with_head(standing_head()));
    return vis;
}

enum { SAMPLES = 400 };

static void sample_colours(Shown vis, uint32_t *out_colours) {
    Photo photo = photograph(vis, standing_head());
    for (int i = 0; i < SAMPLES; i++)
        out_colours[i] =
            colour_at(&photo, on_panel(vis, 0.4F * sinf((float)i), 0.35F * cosf(1.7F * (float)i)));
}

static int count_differences(Shown vis, const uint32_t *expected) {
    uint32_t colours[SAMPLES];
    sample_colours(vis, colours);
    int count = 0;
    for (int i = 0; i < SAMPLES; i++)
        count += colour_distance(colours[i], expected[i]) > 2;
    return count;
}

TEST(the_sliders_values_are_logged_and_replay_gives_the_same_picture) {
    Stimulus *stimulus = ramp();
    Shown vis = adjusted(stimulus);
    assert_near(scalar_of(vis, "tile_size").value, 0.5, 1e-12);
    assert_true(scalar_of(vis, "kernel_scale").value == 4 &&
                scalar_of(vis, "relief_tiles").value == 50 &&
                scalar_of(vis, "point_mm").value == 20 && scalar_of(vis, "held").value == 0);
    uint32_t seen[SAMPLES];
    sample_colours(vis, seen);
    Shown replay = show(&hexbin_vis, stimulus, SETTINGS("style", "amber", "adjust", every_slider));
    assert_true(count_differences(replay, seen) > SAMPLES / 2);
    VisState logged = state_of(vis);
    hexbin_vis.restore(replay.self, &logged);
    assert_int_equal(count_differences(replay, seen), 0);
}

TEST(saved_settings_start_the_plot_as_it_was_left) {
    Stimulus *stimulus = ramp();
    Shown vis = adjusted(stimulus);
    uint32_t seen[SAMPLES];
    sample_colours(vis, seen);
    Text yaml = text_start(arena);
    hexbin_vis.describe(vis.self, &yaml);
    assert_contains(yaml.chars, "`tile_size: 0.5` and `kernel: 4`");
    const char *settings[20] = {"style", "amber"};
    char *rest = yaml.chars;
    for (size_t i = 2; *rest != '#'; i += 2) {
        assert_true(i + 2 < COUNT_OF(settings));
        settings[i] = text_split(&rest, ":");
        settings[i + 1] = text_split(&rest, "\n") + 1;
    }
    assert_int_equal(count_differences(show(&hexbin_vis, stimulus, settings), seen), 0);
}

TEST(the_tiles_that_a_task_asks_about_cannot_be_binned_again) {
    Stimulus *stimulus = ramp();
    stimulus->prompt = "Which?";
    data_tables_add(&stimulus->tables, "marks", 0, arena);
    Shown vis = show(&hexbin_vis, stimulus, SETTINGS("style", "amber", "adjust", every_slider));
    press(vis, frame_with_head(standing_head()), PRESS_RIGHT, 4);
    assert_true(scalar_of(vis, "tile_size").value == 1 &&
                isnan(scalar_of(vis, "kernel_scale").value));
}

TEST(tiles_change_size_only_while_nothing_is_asked) {
    Stimulus *stimulus = ramp();
    InputFrame input = frame_with_head(standing_head());
    for (int i = 0; i < 4; i++)
        input_press(&input, (Press){.kind = PRESS_RIGHT});
    for (int asked = 0; asked < 2; asked++) {
        stimulus->prompt = asked ? "Which?" : NULL;
        Shown vis = show(&hexbin_vis, stimulus, SETTINGS("style", "amber"));
        update(vis, input);
        update(vis, aiming(xyz(0, 1.5F, 0), state_of(vis).objects[0].pose.position, false));
        assert_near(scalar_of(vis, "tile_size").value, asked ? 1 : 2, 1e-12);
        assert_in_range(photograph(vis, standing_head()).draw_calls, 2, 5);
    }
}

TEST(tiles_stop_growing_at_four_times_their_size) {
    Shown vis = show(&hexbin_vis, ramp(), NULL);
    InputFrame input = frame_with_head(standing_head());
    input_press(&input, (Press){.kind = PRESS_RIGHT});
    for (int i = 0; i < 12; i++)
        update(vis, input);
    assert_near(scalar_of(vis, "tile_size").value, 4, 1e-12);
}
