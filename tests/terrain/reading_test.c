/* What a participant can read from the picture: the targets' colours, hatching, and no answer. */
#include "support/terrain_picture.h"

#include "vis/draw/theme.h"
#include "vis/terrain/info_panel.h"

static Stimulus *trial_of(const Task *task, const char *const *words, size_t seed) {
    Settings settings = settings_with(settings_default(&task->schema, arena), words);
    TaskRequest request = {.settings = &settings,
                           .dataset = with_targets(0, NULL)->dataset,
                           .random = random_stream(arena, seed, STREAM_CHECK, 0, 0),
                           .attempts = 1};
    Stimulus *stimulus = ARENA_NEW(arena, Stimulus, 1);
    assert_ok(task->make(&request, arena, stimulus, error));
    return stimulus;
}

/* The block of the cells 18, 19, 26 and 27, whose mean is 22.5. */
#define ONE_BLOCK "north", "0.3-0.45", "east", "0.3-0.45"

TEST(a_region_never_merges_into_the_colour_of_its_mean_but_the_areas_beside_it_do) {
    Shown vis = show(&terrain_vis, trial_of(&terrain_mean_task, WORDS(ONE_BLOCK), 1),
                     SETTINGS(FLAT, "detail_m", "0.5", "detail_ratio", "3"));
    for (int step = 0; step < 20; step++) {
        look_from(vis, xyz(0, 0, 0.1F + 0.1F * (float)step));
        assert_true(scalar_of(vis, "target_1_level").value != 2);
    }
    look_from(vis, xyz(0, 0, 1));
    Photo photo = from_above(vis, xyz(0, 0, 0.6F));
    assert_colour(colour_of(&photo, vis, cell_at(18, 0)), brewer_colour(18 / 0.63));
    assert_colour(colour_of(&photo, vis, cell_at(20, 0)), brewer_colour(24.5 / 0.63));
}

TEST(the_board_has_no_statistics_while_a_mean_is_asked_for_unless_the_task_allows_them) {
    for (int hidden = 0; hidden < 2; hidden++) {
        Shown vis =
            show(&terrain_vis,
                 trial_of(&terrain_mean_task, hidden ? NULL : WORDS("hide_statistics", "false"), 1),
                 SETTINGS(FLAT));
        Photo photo = photograph(vis, standing_head());
        Vec3 right_end = glms_mat4_mulv3(terrain_pie_to_world(vis.self), xyz(7, 0, 0), 1);
        assert_int_equal(colour_distance(colour_at(&photo, right_end), THEME_PANEL) > 10, hidden);
    }
}

TEST(a_region_has_one_outline_around_all_its_areas) {
    Shown vis =
        show(&terrain_vis, with_targets(2, (double[]){19, 20}), SETTINGS(FLAT, "detail", "fixed"));
    Photo photo = from_above(vis, xyz(0, -0.22F, 0.2F));
    assert_int_equal(count_along(&photo, vis, xyz(-0.14F, -0.22F, 0), 0.28F, THEME_TARGET), 2);
    assert_in_range(colour_of(&photo, vis, xyz(0, -0.22F, 0)) & 0xFF, 0, 0x90);
}

TEST(a_flat_and_a_draped_map_can_have_the_same_shading_and_a_target_none) {
    uint32_t shaded[2];
    for (int draped = 0; draped < 2; draped++) {
        Shown vis = show(&terrain_vis, with_targets(1, (double[]){28}),
                         SETTINGS(PLAIN, "detail", "fixed", "exaggeration", draped ? "8" : "0",
                                  "shading_exaggeration", "8", "shade_targets", "false"));
        Photo photo = from_above(vis, xyz(-0.1F, 0, 0.85F));
        float height = draped ? 8 : 0;
        assert_colour(colour_of(&photo, vis, along(cell_at(28, height), xyz(0, 1, 0), -0.03F)),
                      brewer_colour(28 / 0.63));
        shaded[draped] = colour_of(&photo, vis, cell_at(26, height));
    }
    assert_colour(shaded[0], shaded[1]);
    assert_true(colour_distance(shaded[0], brewer_colour(26 / 0.63)) > 3);
}

TEST(each_trial_shows_its_own_fresh_values_from_0_to_100_and_then_the_dataset_shows_its_own) {
    Shown vis = show(&terrain_vis, with_targets(0, NULL), SETTINGS(FLAT));
    Settings settings =
        settings_with(settings_default(&terrain_vis.schema, arena), WORDS(FLAT, "detail", "fixed"));
    for (size_t seed = 0; seed < 3; seed++) {
        Stimulus *stimulus = trial_of(
            &terrain_value_task, WORDS("values", seed < 2 ? "fresh" : "dataset", ONE_BLOCK), seed);
        terrain_vis.show(vis.self, &settings, stimulus, standing_head());
        const double *values = data_table_values(stimulus_table(stimulus, "values"), "value");
        Photo photo = from_above(vis, xyz(0, 0, 0.6F));
        for (size_t cell = 56; cell < 64; cell++)
            assert_colour(colour_of(&photo, vis, cell_at(cell, 0)),
                          brewer_colour(seed < 2 ? values[cell] : (double)cell / 0.63));
    }
}

/* The values run from 0 to 63, so equal intervals break at 21 and 42. The cells are in one column,
 * so the second variable is the same in all of them. */
TEST(hatching_alone_shows_three_classes_of_the_values_on_a_plain_ground) {
    Shown vis = show(&terrain_vis, with_targets(0, NULL),
                     SETTINGS("mesh_cells", "16", "exaggeration", "0", "detail", "fixed",
                              "values_as", "hatching"));
    for (size_t rank = 0; rank < 3; rank++) {
        Vec3 middle = cell_at(13 + 24 * rank, 0);
        Photo photo = from_above(vis, along(middle, xyz(0, 0, 1), 0.07F));
        Vec3 from = along(middle, xyz(1, 0, 0), -0.05F);
        float length_m = 16 * TERRAIN_HATCH_PITCH_M * GLM_SQRT2f;
        /* A line at the start is met again at the end. */
        int lines = 4 << rank;
        assert_in_range(count_along(&photo, vis, from, length_m, 0x616161), lines, lines + 1);
        assert_in_range(count_along(&photo, vis, from, length_m, TERRAIN_HATCH_GROUND), lines,
                        lines + 1);
    }
    for (int i = 0; i < 3; i++) {
        assert_string_equal(scalar_of(vis, "classes").label, i % 2 ? "quantile" : "equal-interval");
        press(vis, PRESS_RIGHT);
    }
}

TEST(hatching_alone_refuses_classes_that_it_cannot_show) {
    Settings hatched =
        settings_with(settings_default(&terrain_vis.schema, arena), WORDS("values_as", "hatching"));
    Settings box_plot = settings_with(hatched, WORDS("classes", "box-plot"));
    Settings four = settings_with(hatched, WORDS("class_count", "4"));
    assert_ok(settings_check(&hatched, error));
    assert_refused(settings_check(&box_plot, error), "hatching has three classes");
    assert_refused(settings_check(&four, error), "hatching has three classes");
}
