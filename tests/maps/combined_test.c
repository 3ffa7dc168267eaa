#include "support/maps.h"

static Shown show_grid(const Vis *kind) {
    return show(kind, stimulus_of(dataset_of(dataset_in(grid_file(5, 4)))), NULL);
}

static const char *facing(Shown vis, float right_deg, float up_deg) {
    update(vis, frame_with_head(pose_at(xyz(0, 1.6F, 0), -right_deg, up_deg)));
    return scalar_of(vis, "facing").label;
}

TEST(side_by_side_is_laid_out_as_in_the_paper) {
    VisState state = state_of(show_grid(&side_by_side_vis));
    static const struct {
        const char *name;
        float bearing_deg, tilt_deg;
    } views[] = {{"choropleth", -80, 0}, {"prism", 0, 75}, {"bars", 80, 90}};
    assert_int_equal(state.object_count, 3);
    for (size_t i = 0; i < 3; i++) {
        float bearing = glm_rad(views[i].bearing_deg);
        Pose pose = state.objects[i].pose;
        assert_string_equal(state.objects[i].name, views[i].name);
        assert_at(pose.position, 0.9F * sinf(bearing), 1.5F, -0.9F * cosf(bearing));
        assert_at(pose_direction(pose, xyz(1, 0, 0)), cosf(bearing), 0, sinf(bearing));
        assert_near(map_tilt_deg(pose), views[i].tilt_deg, 1e-2);
    }
}

TEST(each_view_is_grabbed_separately_and_the_faced_one_is_logged) {
    Shown vis = show_grid(&side_by_side_vis);
    assert_string_equal(facing(vis, -60, 0), "choropleth");
    assert_string_equal(facing(vis, 20, -10), "prism");
    assert_string_equal(facing(vis, 100, 0), "bars");
    assert_string_equal(facing(vis, 180, 0), "none");
    assert_string_equal(facing(vis, 0, 60), "none");
    carry(vis, 2, pose_at(xyz(0, 2.2F, -0.9F), 0, -90), standing_head());
    assert_at(state_of(vis).objects[1].pose.position, 0, 1.5F, -0.9F);
    assert_string_equal(facing(vis, 0, 35), "bars");
    assert_string_equal(facing(vis, 0, -5), "prism");
}

static const char *press(Shown vis, PressKind kind, bool repeated) {
    InputFrame input = frame_with_head(standing_head());
    input_press(&input, (Press){kind, .value = repeated});
    update(vis, input);
    return scalar_of(vis, "view").label;
}

TEST(toggle_cycles_both_ways_from_the_choropleth_and_a_held_stick_counts_once) {
    Shown vis = show_grid(&toggle_vis);
    assert_string_equal(scalar_of(vis, "view").label, "choropleth");
    assert_string_equal(press(vis, PRESS_RIGHT, false), "prism");
    assert_string_equal(press(vis, PRESS_RIGHT, true), "prism");
    assert_string_equal(press(vis, PRESS_RIGHT, false), "bars");
    assert_string_equal(press(vis, PRESS_RIGHT, false), "choropleth");
    assert_string_equal(press(vis, PRESS_LEFT, false), "bars");
}

TEST(toggled_views_move_together_and_keep_their_relative_tilts) {
    Shown vis = show_grid(&toggle_vis);
    carry(vis, 0, pose_at(xyz(0.3F, 1.2F, -0.5F), -20, -10), standing_head());
    press(vis, PRESS_RIGHT, false);
    assert_at(state_of(vis).objects[1].pose.position, 0.3F, 1.2F, -0.5F);
    assert_near(scalar_of(vis, "tilt_deg").value, 55, 1e-2);
}

TEST(an_area_that_may_be_the_answer_is_picked_by_a_click_on_any_view) {
    Stimulus *stimulus = stimulus_of(dataset_of(dataset_in(grid_file(5, 4))));
    stimulus->response =
        (Response){RESPONSE_POINT, .candidates = (size_t[]){3, 12}, .candidate_count = 2};
    Shown vis = show(&side_by_side_vis, stimulus, NULL);
    for (size_t view = 0; view < 2; view++) {
        for (size_t area = 0; area < 20; area++) {
            const PlacedMap *map = shown_map(vis, view);
            TrackedPose aim = {
                pose_compose(map->pose,
                             pose_at(along(map_top_of(map, area), xyz(0, 0, 1), 0.3F), 0, 0)),
                POSE_TRACKED};
            InputFrame input = frame_with_head(standing_head());
            input.hands[HAND_LEFT] = (HandInput){DEVICE_INDEX, aim, aim};
            input_press(&input, (Press){PRESS_TRIGGER, HAND_LEFT});
            update(vis, input);
            double picked = scalar_of(vis, "picked").value;
            assert_true(view == 0 && area < 3 ? isnan(picked)
                                              : picked == (area >= 3 && area < 12 ? 3 : 12));
        }
    }
}
