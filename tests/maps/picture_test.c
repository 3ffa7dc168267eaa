/* Probes pixels whose place and colour follow from the data and from the paper's sizes. */
#include "support/app.h"
#include "support/maps.h"

#include "vis/draw/theme.h"
#include "vis/maps/legend_axes.h"
#include "vis/maps/maps.h"

/* Five by four squares, each 0.2 m wide on the map. */
static Stimulus grid(void) {
    return *stimulus_of(dataset_of(dataset_in(grid_file(5, 4))));
}

static Vec3 middle_of(size_t square, float height_m) {
    size_t row = square / 5;
    return xyz(0.2F * (float)(square % 5) - 0.4F, 0.1987F * ((float)row - 1.5F), height_m);
}

static Pose map_pose(Shown vis) {
    return state_of(vis).objects[0].pose;
}

static Photo from_above(Shown vis) {
    return photograph(vis, pose_compose(map_pose(vis), pose_at(xyz(0, 0, 1), 0, 0)));
}

TEST(a_map_starts_where_the_paper_puts_it) {
    Stimulus stimulus = grid();
    Shown vis = show(&prism_vis, &stimulus, NULL);
    assert_at(map_pose(vis).position, 0, 1.5F, -0.6F);
    assert_at(pose_direction(map_pose(vis), xyz(0, 0, 1)), 0, 0.7071068F, 0.7071068F);
    assert_near(state_of(vis).scalars[0].value, 45, 1e-3);
}

TEST(every_top_face_has_the_colour_of_its_value_flat_or_raised_in_sun_or_shade) {
    Stimulus stimulus = grid();
    for (int raised = 0; raised < 2; raised++) {
        Shown vis = show(raised ? &prism_vis : &choropleth_vis, &stimulus, NULL);
        Photo photo = from_above(vis);
        for (size_t i = 0; i < 20; i++) {
            Vec3 top = pose_point(
                map_pose(vis),
                middle_of(i, (float)(raised * stimulus_areas(&stimulus).values[i]) * 0.002F));
            assert_in_range(colour_distance(colour_at(&photo, top),
                                            brewer_colour(stimulus_areas(&stimulus).values[i])),
                            0, 1);
        }
    }
}

TEST(all_four_legends_have_the_same_colours_as_the_areas) {
    Stimulus stimulus = grid();
    for (int raised = 0; raised < 2; raised++) {
        Shown vis = show(raised ? &prism_vis : &choropleth_vis, &stimulus, NULL);
        PlacedMap map = {
            .stimulus = &stimulus, .width_m = 1, .max_height_m = 0.2F, .form.rise = (float)raised};
        for (size_t side = 0; side < MAP_SIDES; side++) {
            MapLegendPlace place = map_legend_place(&map, side, 0);
            assert_near(place.tip.z - place.foot.z, 0.2 * raised, 1e-6);
            for (int value = 10; value < 100; value += 40) {
                Vec3 at = glms_vec3_lerp(place.foot, place.tip, (float)value / 100);
                Vec3 eye = pose_point(map_pose(vis),
                                      along(at, raised ? place.outward : xyz(0, 0, 1), 0.2F));
                at = pose_point(map_pose(vis), at);
                Photo photo =
                    photograph(vis, pose_facing(eye, along(eye, glms_vec3_sub(eye, at), 1)));
                assert_in_range(colour_distance(colour_at(&photo, at), brewer_colour(value)), 0, 2);
            }
        }
    }
}

TEST(a_value_of_100_is_20_cm_high) {
    Stimulus stimulus = grid();
    memset(stimulus_areas(&stimulus).values, 0, 20 * sizeof(double));
    stimulus_areas(&stimulus).values[0] = 100;
    stimulus_areas(&stimulus).values[4] = 50;
    Shown vis = show(&prism_vis, &stimulus, NULL);
    Photo photo = photograph(vis, pose_compose(map_pose(vis), pose_at(xyz(0, -1, 0.05F), 0, 90)));
    for (size_t i = 0; i <= 4; i += 4) {
        Vec3 rim = middle_of(i, (float)stimulus_areas(&stimulus).values[i] * 0.002F);
        rim.y = -0.3974F;
        assert_int_equal(
            colour_at(&photo, pose_point(map_pose(vis), along(rim, xyz(0, 0, 1), 0.004F))), 0);
        assert_int_not_equal(
            colour_at(&photo, pose_point(map_pose(vis), along(rim, xyz(0, 0, 1), -0.004F))), 0);
    }
}

TEST(a_monochrome_prism_is_grey_and_shades_its_neighbour) {
    Stimulus stimulus = grid();
    memset(stimulus_areas(&stimulus).values, 0, 20 * sizeof(double));
    stimulus_areas(&stimulus).values[6] = 100;
    Shown vis = show(&prism_vis, &stimulus, SETTINGS("coloured", "false"));
    Photo photo = from_above(vis);
    uint32_t lit = colour_at(&photo, pose_point(map_pose(vis), middle_of(14, 0)));
    uint32_t shaded =
        colour_at(&photo, pose_point(map_pose(vis), along(middle_of(7, 0), xyz(-1, 0, 0), 0.07F)));
    assert_int_equal(lit % 0x010101, 0);
    assert_int_equal(colour_at(&photo, pose_point(map_pose(vis), middle_of(6, 0.2F))), lit);
    assert_true(shaded < lit - 0x101010);
}

TEST(only_targets_get_a_blue_outline) {
    Stimulus stimulus = grid();
    stimulus_areas(&stimulus).targets[7] = true;
    Shown vis = show(&choropleth_vis, &stimulus, NULL);
    Photo photo = photograph(vis, pose_compose(map_pose(vis), pose_at(xyz(0, 0, 0.4F), 0, 0)));
    assert_in_range(
        colour_distance(colour_at(&photo, pose_point(map_pose(vis), xyz(0.1014F, -0.1F, 0))),
                        THEME_TARGET),
        0, 40);
    assert_in_range(
        colour_distance(colour_at(&photo, pose_point(map_pose(vis), xyz(0.1014F, 0.1F, 0))),
                        THEME_TARGET),
        100, 255);
}

TEST(draw_calls_do_not_grow_with_the_data) {
    Stimulus few = grid();
    Stimulus many = *stimulus_of(dataset_named("uk-areas"));
    assert_int_equal(from_above(show(&prism_vis, &few, NULL)).draw_calls,
                     from_above(show(&prism_vis, &many, NULL)).draw_calls);
}

TEST(each_bar_of_a_chart_has_its_values_height_and_colour) {
    Stimulus stimulus = grid();
    for (size_t i = 0; i < 20; i++)
        stimulus_areas(&stimulus).values[i] = 5 * (double)(1 + i * 7 % 20);
    Shown vis = show(&tilt_vis, &stimulus, SETTINGS("bar_order", "value"));
    tilt_map_to(vis, 90);
    Photo photo = photograph(vis, pose_at(xyz(0, 1.6F, 0.1F), 0, 0));
    for (int slot = 0; slot < 20; slot++) {
        Vec3 top = xyz(0.06F * ((float)slot - 9.5F), 1.5F + 0.01F * (float)(slot + 1), -0.6F);
        assert_in_range(colour_distance(colour_at(&photo, along(top, xyz(0, 1, 0), -0.003F)),
                                        brewer_colour(5 * (slot + 1))),
                        0, 1);
        assert_int_equal(colour_at(&photo, along(top, xyz(0, 1, 0), 0.003F)) % 0x010101, 0);
    }
}

TEST(in_every_stage_the_gpu_puts_a_top_where_the_cpu_has_it) {
    Stimulus stimulus = grid();
    memset(stimulus_areas(&stimulus).values, 0, 20 * sizeof(double));
    stimulus_areas(&stimulus).values[8] = 75;
    Shown vis = show(&tilt_vis, &stimulus, SETTINGS("rows", "2"));
    for (int tilt = 0; tilt < 80; tilt += 3) {
        carry(vis, 0, pose_at(xyz(0, 1.5F, -0.6F), 30, -(float)tilt), standing_head());
        Pose top = pose_compose(map_pose(vis), pose_at(map_top_of(shown_map(vis, 0), 8), 0, 0));
        Photo photo = photograph(vis, pose_compose(top, pose_at(xyz(0, 0, 0.3F), 0, 0)));
        assert_in_range(colour_distance(colour_at(&photo, top.position), brewer_colour(75)), 0, 1);
        assert_in_range(photo.draw_calls, 1, 20);
    }
}

static size_t blue_pixels(const Photo *photo) {
    size_t count = 0;
    for (size_t i = 0; i < (size_t)photo->view.width * photo->view.height; i++)
        count += photo->pixels[3 * i + 2] > photo->pixels[3 * i] + 100;
    return count;
}

TEST(a_target_stays_marked_in_every_stage_even_with_a_value_of_0) {
    Stimulus stimulus = grid();
    for (int marked = 0; marked < 2; marked++) {
        stimulus_areas(&stimulus).targets[0] = marked;
        Shown vis = show(&tilt_vis, &stimulus, NULL);
        for (int tilt = 0; tilt <= 90; tilt += 5) {
            tilt_map_to(vis, (float)tilt);
            Photo photo = photograph(vis, pose_at(xyz(0, 1.7F, 0.3F), 0, -10));
            assert_true(marked ? blue_pixels(&photo) >= 8 : blue_pixels(&photo) == 0);
        }
    }
}

static void assert_colour_on_map(const Photo *photo, Shown vis, Vec3 point, uint32_t expected) {
    assert_in_range(colour_distance(colour_at(photo, pose_point(map_pose(vis), point)), expected),
                    0, 2);
}

TEST(a_choropleth_and_a_prism_map_colour_by_class_and_keep_exact_heights) {
    Stimulus stimulus = grid();
    for (size_t i = 0; i < 20; i++)
        stimulus_areas(&stimulus).values[i] = (double)(i * i) / 3.61;
    for (int raised = 0; raised < 2; raised++) {
        Shown vis = show(raised ? &prism_vis : &choropleth_vis, &stimulus,
                         SETTINGS("classes", "quantile", "class_count", "4"));
        Photo photo = from_above(vis);
        for (size_t i = 0; i < 20; i++) {
            size_t quarter = i / 5;
            assert_colour_on_map(&photo, vis, map_top_of(shown_map(vis, 0), i),
                                 brewer_colour(100 * (double)quarter / 3));
        }
        assert_near(map_top_of(shown_map(vis, 0), 10).z, raised * 0.2 / 3.61, 1e-6);
        MapLegendPlace legend = map_legend_place(shown_map(vis, 0), 0, 0);
        for (int above = 0; !raised && above < 2; above++) /* the median is 25.07 */
            assert_colour_on_map(&photo, vis,
                                 glms_vec3_lerp(legend.foot, legend.tip, above ? 0.27F : 0.23F),
                                 brewer_colour(above ? 200 / 3.0 : 100 / 3.0));
    }
}

TEST(feedback_pins_the_true_area_in_green_and_a_wrong_answer_in_red) {
    Stimulus stimulus = grid();
    stimulus.response = (Response){.kind = RESPONSE_POINT};
    stimulus.revealed = true;
    stimulus.truth = answer_item(7);
    stimulus.answer = answer_item(13);
    Shown vis = show(&choropleth_vis, &stimulus, NULL);
    Photo photo = from_above(vis);
    Vec3 off_centre = xyz(0, 0.009F, 0); /* clear of the tick and the cross */
    assert_colour_on_map(&photo, vis, glms_vec3_add(middle_of(7, 0.035F), off_centre), THEME_RIGHT);
    assert_colour_on_map(&photo, vis, glms_vec3_add(middle_of(13, 0.035F), off_centre),
                         THEME_WRONG);
}
