/* Probes pixels and logged state on the terrain of support/terrain.h. */
#include "support/terrain_picture.h"

#include "vis/draw/theme.h"
#include "vis/terrain/info_panel.h"

/* The side, in cells, of the block that a cell is shown as part of. */
static size_t side_shown(size_t cell, Vec3 eye) {
    for (size_t side = 4; side > 1; side /= 2) {
        size_t corner = cell % 8 / side * side + cell / 8 / side * side * 8;
        Vec3 middle = along(cell_at(corner, 0), xyz(1, 1, 0), (float)(side - 1) / 16);
        if (glms_vec3_distance(middle, eye) >= (side == 4 ? 0.8F : 0.5F))
            return side;
    }
    return 1;
}

TEST(one_view_has_three_levels_and_the_log_says_which_each_target_has) {
    const double targets[] = {0, 5, 63};
    Shown vis = show(&terrain_vis, with_targets(3, targets),
                     SETTINGS(FLAT, "detail_m", "0.5", "detail_ratio", "1.6", "slack_m", "0"));
    Vec3 eye = xyz(-0.35F, -0.4F, 0.3F);
    look_from(vis, eye);
    Photo photo = from_above(vis, xyz(0, 0, 0.6F));
    for (size_t cell = 0; cell < 64; cell++)
        if (cell != HOLE_CELL)
            assert_colour(colour_of(&photo, vis, along(cell_at(cell, 0), xyz(1, -1, 0), 0.03F)),
                          brewer_colour(slope_mean(cell, side_shown(cell, eye)) / 0.63));
    assert_near(scalar_of(vis, "target_1_level").value, 1, 0);
    assert_near(scalar_of(vis, "target_2_level").value, 2, 0);
    assert_near(scalar_of(vis, "target_3_level").value, 3, 0);
    assert_string_equal(scalar_of(vis, "target_2_level").label, "6-1");
    assert_in_range(photo.draw_calls, 1, 8);

    press(vis, PRESS_LEFT);
    look_from(vis, eye);
    Shown replayed = show(&terrain_vis, with_targets(3, targets),
                          SETTINGS(FLAT, "detail_m", "0.5", "detail_ratio", "1.6"));
    VisState logged = state_of(vis);
    terrain_vis.restore(replayed.self, &logged);
    assert_memory_equal(from_above(replayed, eye).pixels, from_above(vis, eye).pixels,
                        3 * 900 * 900);
}

TEST(a_head_that_sways_across_a_boundary_changes_nothing_but_leaning_in_does) {
    for (int slack = 0; slack < 2; slack++) {
        Shown vis = show(&terrain_vis, with_targets(1, (double[]){0}),
                         SETTINGS(FLAT, "slack_m", slack ? "0.03" : "0"));
        size_t changes = 0;
        for (int frame = 0; frame < 500; frame++) {
            double before = scalar_of(vis, "target_1_level").value;
            float t = (float)frame / 7;
            look_from(vis, along(xyz(-0.375F, -0.375F, 0.8F), xyz(sinf(1.3F * t), cosf(t), sinf(t)),
                                 0.012F));
            changes += frame > 0 && before != scalar_of(vis, "target_1_level").value;
        }
        assert_in_range(changes, slack ? 0 : 20, slack ? 1 : 500);
        look_from(vis, xyz(-0.375F, -0.375F, 0.9F));
        assert_near(scalar_of(vis, "target_1_level").value, 2, 0);
        look_from(vis, xyz(-0.375F, -0.375F, 0.7F));
        assert_near(scalar_of(vis, "target_1_level").value, 1, 0);
    }
}

TEST(fixed_detail_stays_and_a_mouse_brings_detail_by_pulling_the_model_closer) {
    Shown fixed = show(&terrain_vis, with_targets(1, (double[]){0}),
                       SETTINGS("detail", "fixed", "level", "2"));
    for (int far = 0; far < 2; far++) {
        look_from(fixed, xyz(-0.4F, -0.4F, far ? 9 : 0.1F));
        assert_near(scalar_of(fixed, "target_1_level").value, 2, 0);
    }
    Shown vis = show(&terrain_vis, with_targets(1, (double[]){63}), SETTINGS(FLAT));
    InputFrame input = frame_with_head(standing_head());
    input.hands[HAND_RIGHT] = (HandInput){.device = DEVICE_MOUSE,
                                          .aim = {pose_at(xyz(0, 1.6F, 0.5F), 0, 0), POSE_TRACKED}};
    update(vis, input);
    assert_near(scalar_of(vis, "target_1_level").value, 3, 0);
    input.hands[HAND_RIGHT].push_m = -1;
    update(vis, input);
    assert_near(scalar_of(vis, "target_1_level").value, 1, 0);
    assert_true(scalar_of(vis, "viewpoint_z").value > 0.1);
}

TEST(relief_lifts_the_map_shades_slopes_and_leaves_holes_open) {
    for (int shaded = 0; shaded < 2; shaded++) {
        Shown vis = show(
            &terrain_vis, with_targets(0, NULL),
            SETTINGS(PLAIN, "detail", "fixed", "exaggeration", "8", "shading", shaded ? "1" : "0"));
        Photo photo = from_above(vis, xyz(-0.1F, 0, 0.85F));
        for (size_t cell = 26; cell < 31; cell++) {
            uint32_t colour = colour_of(&photo, vis, cell_at(cell, 8));
            uint32_t unshaded = brewer_colour((double)cell / 0.63);
            if (shaded) /* it faces the light */
                assert_in_range((colour >> 8 & 0xFF) - (unshaded >> 8 & 0xFF), 5, 20);
            else
                assert_colour(colour, unshaded);
        }
        assert_colour(colour_of(&photo, vis, cell_at(HOLE_CELL, 8)), 0x2C2C2C);
    }
}

TEST(close_up_borders_are_sharp_an_empty_cell_is_dotted_and_a_target_outlined) {
    Shown vis =
        show(&terrain_vis, with_targets(1, (double[]){12}), SETTINGS(FLAT, "detail", "fixed"));
    Photo photo = from_above(vis, xyz(0.2F, -0.32F, 0.12F));
    /* A texel is 0.49 mm, and the border between cells 12 and 13 is 0.64 mm wide. */
    assert_colour(colour_of(&photo, vis, xyz(0.125F - 0.0008F, -0.34F, 0)),
                  brewer_colour(12 / 0.63));
    assert_colour(colour_of(&photo, vis, xyz(0.125F + 0.0012F, -0.34F, 0)), THEME_TARGET);
    assert_colour(colour_of(&photo, vis, xyz(0.125F + 0.006F, -0.34F, 0)),
                  brewer_colour(13 / 0.63));
    assert_colour(colour_of(&photo, vis, xyz(0.28F, -0.315F, 0)), NO_DATA_COLOUR);
    assert_int_equal(count_along(&photo, vis, xyz(0.259F, -0.3115F, 0), 0.049F, 0x282828), 7);
}

TEST(hatching_doubles_with_each_class_of_the_second_variable_and_lines_lie_on_top) {
    Shown vis = show(&terrain_vis, with_targets(0, NULL),
                     SETTINGS("mesh_cells", "16", "exaggeration", "0", "detail", "fixed"));
    for (size_t class = 0; class < 3; class ++) {
        size_t cell = 17 + 2 * class + class / 2;
        Vec3 middle = cell_at(cell, 0);
        uint32_t halved = brewer_colour((double)cell / 0.63) >> 1 & 0x7F7F7F;
        Photo photo = from_above(vis, along(middle, xyz(0, 0, 1), 0.07F));
        float length_m = 16 * TERRAIN_HATCH_PITCH_M * GLM_SQRT2f;
        assert_int_equal(
            count_along(&photo, vis, along(middle, xyz(1, 0, 0), -0.052F), length_m, halved),
            4 << class);
    }
    Photo photo = from_above(vis, xyz(0, -0.0625F, 0.1F));
    assert_colour(colour_of(&photo, vis, xyz(-0.05F, -0.0625F, 0)), 0x005A64);
    assert_true(colour_distance(colour_of(&photo, vis, xyz(0.05F, -0.0625F, 0)), 0x005A64) > 30);
}

TEST(switching_classes_changes_the_map_the_legend_and_the_pie_unless_it_is_locked) {
    /* Cell 25 is at 40% of the range, has 38% of the areas below it, and is in the second quarter.
     */
    static const struct {
        const char *name;
        double cell, legend, pie;
    } expected[] = {{"equal-interval", 50, 0, 100},
                    {"quantile", 50, 0, 100},
                    {"box-plot", 40, 0, 80},
                    {"unclassed", 25 / 0.63, 100 * 9.5 / 96, 500 / 6.0}};
    Shown vis = show(&terrain_vis, with_targets(0, NULL),
                     SETTINGS(FLAT, "detail", "fixed", "class_count", "3"));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        press(vis, PRESS_RIGHT);
        assert_string_equal(scalar_of(vis, "classes").label, expected[i].name);
        Photo photo = photograph(vis, standing_head());
        assert_colour(colour_of(&photo, vis, cell_at(25, 0)), brewer_colour(expected[i].cell));
        mat4s pie = terrain_pie_to_world(vis.self);
        assert_colour(colour_at(&photo, glms_mat4_mulv3(pie, xyz(-0.4F, 0.5F, 0), 1)),
                      brewer_colour(expected[i].pie));
        uint32_t legend = colour_at(&photo, glms_mat4_mulv3(pie, xyz(-23.38F / 2.7F, 0.1F, 0), 1));
        assert_in_range(colour_distance(legend, brewer_colour(expected[i].legend)), 0, 4);
    }
    Shown locked = show(&terrain_vis, with_targets(0, NULL),
                        SETTINGS("classes", "quantile", "switching", "false"));
    press(locked, PRESS_RIGHT);
    assert_string_equal(scalar_of(locked, "classes").label, "quantile");
}

/* The slope is 800 m wide, and rises by 28 units of 3 m. */
TEST(a_model_over_ten_times_as_tall_as_wide_is_refused) {
    const Dataset *dataset = slope_with(WORDS("elevation_unit_m", "3"));
    Settings defaults = settings_default(&terrain_vis.schema, arena);
    Settings tallest = settings_with(defaults, WORDS("exaggeration", "95"));
    Settings too_tall = settings_with(defaults, WORDS("exaggeration", "100"));
    assert_ok(dataset_suits(dataset, &tallest, error));
    assert_refused(dataset_suits(dataset, &too_tall, error),
                   "10.5 times as tall as it is wide, and the limit is 10");
}

TEST(the_level_of_every_target_is_logged_however_many_there_are) {
    double zones[64];
    for (size_t i = 0; i < COUNT_OF(zones); i++)
        zones[i] = (double)i;
    Shown vis = show(&terrain_vis, with_targets(COUNT_OF(zones), zones), SETTINGS(FLAT));
    look_from(vis, xyz(0, 0, 1));
    assert_string_equal(scalar_of(vis, "target_64_level").label, "8-8");
}

static Stimulus *lettered_pair(void) {
    Stimulus *stimulus = with_targets(2, (double[]){9, 54});
    DataColumn *letter = data_table_add_column(stimulus->tables.items[0], "letter", "", arena);
    names_add(&letter->levels, arena, "A");
    names_add(&letter->levels, arena, "B");
    letter->values[0] = 0;
    letter->values[1] = 1;
    return stimulus;
}

TEST(a_click_on_a_pin_picks_it_and_does_not_grab) {
    Stimulus *stimulus = lettered_pair();
    stimulus->response =
        (Response){.kind = RESPONSE_POINT, .candidates = (size_t[]){1, 2}, .candidate_count = 2};
    Shown vis = show(&terrain_vis, stimulus, SETTINGS(FLAT));
    Vec3 wrist = xyz(0.2F, 1.4F, 0);
    Vec3 head = on_map(vis, cell_at(54, 0).x, cell_at(54, 0).y + 1 / 16.0F + 0.042F, 0.056F);
    InputFrame input = frame_with_head(standing_head());
    TrackedPose aim = {{wrist, pose_facing(head, wrist).orientation}, POSE_TRACKED};
    input.hands[HAND_LEFT] =
        (HandInput){.device = DEVICE_INDEX, .grip = aim, .aim = aim, .trigger_held = true};
    input_press(&input, (Press){.kind = PRESS_TRIGGER, .hand = HAND_LEFT});
    vis.kind->update(vis.self, &input, &(OutputFrame){0});
    assert_near(scalar_of(vis, "picked").value, 2, 0);
    assert_near(scalar_of(vis, "held").value, 0, 0);

    Shown replayed = show(&terrain_vis, lettered_pair(), SETTINGS(FLAT));
    Pose eye = {along(head, xyz(0, 0, 1), 0.2F), GLMS_QUAT_IDENTITY_INIT};
    float pin_radius_m = 0.018F;
    Vec3 ring = along(head, xyz(1, 0, 0), 1.44F * pin_radius_m);
    Photo before = photograph(replayed, eye);
    assert_true(colour_distance(colour_at(&before, ring), THEME_TARGET) > 20);
    VisState logged = state_of(vis);
    terrain_vis.restore(replayed.self, &logged);
    Photo after = photograph(replayed, eye);
    assert_colour(colour_at(&after, ring), THEME_TARGET);
}
