/* What the hands do to worlds, as the logged state shows it. */
#include "base/os/clock.h"
#include "support/forest.h"

static const Vec3 wrist = {{0, 1.35F, 0}};
static InputFrame input;
static HandInput *const hand = &input.hands[HAND_RIGHT];
static OutputFrame output;
static Shown vis;

static void frames(int count) {
    for (int i = 0; i < count; i++) {
        input.display_ns += NS_PER_S / 10;
        output = (OutputFrame){0};
        vis.kind->update(vis.self, &input, &output);
        input.press_count = 0;
    }
}

static void aim(Vec3 from, Vec3 at) {
    hand->grip = hand->aim = (TrackedPose){{from, pose_facing(at, from).orientation}, POSE_TRACKED};
    frames(1);
}

static void aim_along(float bearing_deg) {
    aim(wrist, along(xyz(0, 3, 0), bearing_direction(bearing_deg), 3));
}

static void start(const Vis *kind, const Stimulus *stimulus, const char *const *settings) {
    vis = show(kind, stimulus ? stimulus : test_forest(1), settings);
    input = frame_with_head(standing_head());
    hand->device = DEVICE_INDEX;
    aim_along(0);
}

static void trigger(bool down) {
    hand->trigger_held = down;
    if (down)
        input_press(&input, (Press){.kind = PRESS_TRIGGER, .hand = HAND_RIGHT});
    frames(1);
}

static void click_table(float x, float y) {
    VisState state = state_of(vis);
    aim(wrist, pose_point(*vis_state_object(&state, "table"), xyz(x, y, 0)));
    trigger(true);
    trigger(false);
}

static void click_site(int site) {
    click_table(0.64F * ((float)site - 5.5F) / 15 + 0.012F, 0.0355F - 0.02F); /* a near miss */
}

/* By the beam: the hand moves without turning, and the miniature with it. */
static void drag(const char *miniature, Vec3 by) {
    Vec3 at = position_of(vis, miniature);
    aim(wrist, at);
    trigger(true);
    aim(glms_vec3_add(wrist, by), glms_vec3_add(at, by));
    trigger(false);
    frames(15);
}

TEST(the_beam_snaps_to_a_site_and_opens_it_until_six_are_open) {
    start(&wedges_vis, NULL, SETTINGS("examples", "0"));
    click_table(0, 0.2F);
    assert_true(isnan(value_of(vis, "a_site")));
    click_site(9);
    assert_string_equal(scalar_of(vis, "a_site").label, "s9");
    assert_near(value_of(vis, "a_angle_deg"), 220, 1e-3);
    click_site(9);
    assert_true(isnan(value_of(vis, "b_site")));
    for (int site = 0; site < 7; site++)
        click_site(site);
    assert_string_equal(scalar_of(vis, "f_site").label, "s4");
    assert_near(value_of(vis, "a_order"), 6, 0); /* its site is the furthest east */
    assert_near(value_of(vis, "c_angle_deg"), 220.0 / 6, 1e-3);
}

TEST(a_wedge_and_its_sound_grow_with_the_height_of_its_miniature) {
    start(&wedges_vis, NULL, SETTINGS("span_deg", "360", "volume", "1"));
    drag("miniature_b", xyz(0, 0.25F, 0)); /* twice as far above the plane */
    assert_near(value_of(vis, "a_angle_deg"), 90, 0.01);
    assert_near(value_of(vis, "b_angle_deg"), 180, 0.01);
    assert_near(output.sound_levels[0], 0.25, 1e-4);
    assert_near(output.sound_levels[1], 0.5, 1e-4);
    assert_near(output.sound_levels[3], 0, 0);
}

TEST(with_the_other_grip_squeezed_the_others_sink_as_one_is_raised) {
    start(&wedges_vis, NULL, NULL);
    input.hands[HAND_LEFT].squeeze_held = true;
    drag("miniature_b", xyz(0, 0.15F, 0));
    assert_near(position_of(vis, "miniature_c").y, 1.2, 1e-4);
    assert_near(value_of(vis, "b_angle_deg"), 220 * 0.4 / 0.6, 0.01);
}

TEST(either_hand_can_hold_a_miniature_and_the_log_names_it) {
    start(&wedges_vis, NULL, NULL);
    aim(wrist, position_of(vis, "miniature_c"));
    input.hands[HAND_LEFT] = *hand;
    input.hands[HAND_LEFT].trigger_held = true;
    input_press(&input, (Press){.kind = PRESS_TRIGGER, .hand = HAND_LEFT});
    frames(2);
    assert_near(value_of(vis, "held"), 3, 0);
    assert_string_equal(scalar_of(vis, "held").label, "C");
    input.hands[HAND_LEFT].trigger_held = false;
    frames(1);
    assert_near(value_of(vis, "held"), 0, 0);
}

TEST(sliding_reorders_and_dropping_closes) {
    start(&wedges_vis, NULL, NULL);
    drag("miniature_a", xyz(0.4F, 0, 0));
    assert_near(value_of(vis, "b_order"), 1, 0);
    assert_near(value_of(vis, "a_order"), 2, 0);
    assert_near(value_of(vis, "c_order"), 3, 0);
    drag("miniature_a", xyz(0, -0.24F, 0));
    assert_near(value_of(vis, "a_angle_deg"), 220 * 0.04 / 0.54, 0.01);
    drag("miniature_a", xyz(0, -0.1F, 0));
    assert_true(isnan(value_of(vis, "a_site")));
    assert_near(value_of(vis, "b_angle_deg"), 110, 1e-3);
    assert_near(output.sound_levels[0], 0, 0);
}

TEST(a_trials_worlds_keep_their_letters) {
    Stimulus *stimulus = test_forest(1);
    double *sites = data_table_add_column(data_tables_add(&stimulus->tables, "worlds", 2, arena),
                                          "site", "", arena)
                        ->values;
    sites[0] = 7;
    sites[1] = 2;
    start(&wedges_vis, stimulus, SETTINGS("browse", "false"));
    drag("miniature_a", xyz(0, -0.4F, 0));
    click_site(11);
    assert_string_equal(scalar_of(vis, "a_site").label, "s7");
    assert_true(isnan(value_of(vis, "c_site")));

    start(&wedges_vis, stimulus, NULL);
    drag("miniature_a", xyz(0, -0.4F, 0));
    click_site(11);
    assert_true(isnan(value_of(vis, "a_site")));
    click_site(7);
    assert_string_equal(scalar_of(vis, "a_site").label, "s7");
    assert_string_equal(scalar_of(vis, "c_site").label, "s11");
}

TEST(the_stick_walks_in_the_world_pointed_at_or_in_all_and_darkens_the_edges) {
    start(&wedges_vis, NULL, NULL);
    aim_along(60);
    assert_string_equal(scalar_of(vis, "focus").label, "C");
    assert_near(value_of(vis, "vignette"), 0, 0);
    hand->stick = (vec2s){{0, 1}};
    frames(10);
    assert_near(value_of(vis, "c_north_m"), -23, 1e-3);
    assert_near(value_of(vis, "a_north_m"), -26, 0);
    assert_near(value_of(vis, "vignette"), 0.7, 1e-4);
    input.hands[HAND_LEFT].squeeze_held = true;
    hand->stick = (vec2s){{1, 0}};
    frames(10);
    assert_near(value_of(vis, "a_east_m"), 3, 1e-3);
    assert_near(value_of(vis, "c_east_m"), 3, 1e-3);
    frames(300);
    assert_near(hypot(value_of(vis, "a_east_m"), value_of(vis, "a_north_m")), 27, 1e-3);
    hand->stick = (vec2s){{0.1F, 0}};
    frames(5);
    assert_near(value_of(vis, "vignette"), 0, 0);
}

TEST(a_raised_hand_flies_and_the_lock_levels_all_worlds) {
    start(&wedges_vis, NULL, NULL);
    hand->aim.pose = pose_at(wrist, 70, 100); /* its underside faces the left wedge */
    hand->stick = (vec2s){{0, 1}};
    frames(20);
    hand->stick.y = 0;
    assert_near(value_of(vis, "a_lift_m"), 6, 1e-3);
    assert_near(value_of(vis, "a_north_m"), -26, 0);
    assert_near(value_of(vis, "b_lift_m"), 0, 0);
    click_table(-0.217F, -0.207F);
    assert_near(value_of(vis, "c_lift_m"), 6, 1e-3);
    hand->climb = -1;
    frames(30);
    assert_near(value_of(vis, "b_lift_m"), 0, 0);
}

TEST(turns_add_up_over_squeezes_and_circling_a_miniature_turns_its_world) {
    start(&wedges_vis, NULL, NULL);
    for (int pull = 0; pull < 2; pull++) {
        hand->squeeze_held = true;
        frames(1);
        aim_along(50); /* into another wedge, which does not take the focus */
        hand->squeeze_held = false;
        frames(1);
        aim_along(0);
    }
    assert_near(value_of(vis, "b_heading_deg"), -100, 0.01);
    assert_near(value_of(vis, "c_heading_deg"), 0, 0);

    Pose disc = pose_facing(position_of(vis, "miniature_c"), wrist);
    aim(wrist, pose_point(disc, xyz(0, 0.08F, 0)));
    hand->squeeze_held = true;
    frames(1);
    aim(wrist, pose_point(disc, xyz(-0.1F, 0, 0)));
    assert_near(value_of(vis, "c_heading_deg"), 90, 0.01);
}

TEST(the_mouse_walks_flies_and_turns_without_keys) {
    start(&wedges_vis, NULL, NULL);
    click_table(0, -0.207F);
    hand->device = DEVICE_MOUSE;
    aim_along(0);
    hand->push_m = -0.12F;
    frames(1);
    hand->turn_held = true;
    hand->turn_right_deg = 10;
    frames(1);
    assert_near(value_of(vis, "a_north_m"), -23, 1e-3);
    assert_near(value_of(vis, "b_lift_m"), 3, 1e-3);
    assert_near(value_of(vis, "c_heading_deg"), -10, 1e-3);
}

TEST(a_controller_without_a_stick_walks_while_it_is_held_on_the_ground) {
    start(&wedges_vis, NULL, NULL);
    hand->device = DEVICE_SIMPLE;
    hand->aim.pose = pose_at(xyz(0, 2, 0), -10, -10); /* over the miniatures */
    trigger(true);
    frames(9);
    assert_near(value_of(vis, "b_north_m"), -23, 1e-3);
}

TEST(details_are_of_the_tree_under_the_beam_while_the_trigger_is_held) {
    start(&wedges_vis, NULL, SETTINGS("open", "s2\ns4\ns6"));
    trigger(true);
    aim(wrist, xyz(0, 19, -26));
    assert_near(value_of(vis, "tree"), 4, 0);
    assert_string_equal(scalar_of(vis, "tree").label, "Red spruce");
    aim(wrist, xyz(0, 21, -26));
    assert_true(isnan(value_of(vis, "tree")));
    aim(wrist, along(xyz(0, 2, 0), bearing_direction(220.0F / 3), 26));
    assert_near(value_of(vis, "tree"), 6, 0);
    trigger(false);
    assert_true(isnan(value_of(vis, "tree")));
}

TEST(what_is_put_away_cannot_be_taken) {
    start(&wedges_vis, NULL, NULL);
    click_table(0.217F, -0.207F);
    drag("miniature_b", xyz(0, 0.2F, 0));
    click_site(11);
    assert_near(value_of(vis, "b_angle_deg"), 220.0 / 3, 1e-3);
    click_table(0.217F, -0.207F);
    assert_near(value_of(vis, "put_away"), 0, 0);
}

TEST(one_world_fills_the_view_and_left_and_right_change_it) {
    start(&one_world_vis, NULL, NULL);
    assert_near(value_of(vis, "a_angle_deg"), 360, 0);
    aim_along(100);
    input_press(&input, (Press){.kind = PRESS_LEFT, .hand = HAND_RIGHT});
    hand->stick.x = -1;
    frames(1);
    assert_near(value_of(vis, "c_angle_deg"), 360, 0);
    assert_near(value_of(vis, "a_angle_deg") + value_of(vis, "c_east_m"), 0, 0);
    assert_near(output.sound_levels[0] + output.sound_levels[1], 0, 0);
    input_press(&input, (Press){.kind = PRESS_LEFT, .hand = HAND_RIGHT});
    hand->stick = (vec2s){{-0.6F, 0.8F}};
    frames(1);
    assert_string_equal(scalar_of(vis, "focus").label, "C");
}

static void check_layout(void) {
    double total_deg = 0;
    VisState state = state_of(vis);
    for (size_t i = 0; i < state.scalar_count; i++)
        total_deg +=
            text_ends_with(state.scalars[i].name, "angle_deg") ? state.scalars[i].value : 0;
    assert_near(total_deg, value_of(vis, "focus") > 0 ? 220 : 0, 1e-3);
    for (const VisObject *a = state.objects; a < state.objects + state.object_count; a++)
        for (const VisObject *b = state.objects; b < a; b++)
            if (a->name[0] == 'm' && b->name[0] == 'm')
                assert_true(level_length(glms_vec3_sub(a->pose.position, b->pose.position)) >
                            0.31F);
}

TEST(after_random_input_the_miniatures_settle_apart_and_the_log_restores_it_all) {
    const Stimulus *stimulus = test_forest(8);
    start(&wedges_vis, stimulus, SETTINGS("examples", "6"));
    Shown replayed = show(&wedges_vis, stimulus, NULL);
    uint32_t random_state = 5;
    for (int round = 0; round < 400; round++) {
        input.hands[HAND_LEFT].squeeze_held = scenery_random(&random_state, 0, 1) < 0.2F;
        hand->squeeze_held = scenery_random(&random_state, 0, 1) < 0.1F;
        hand->stick.y = scenery_random(&random_state, -1, 1);
        Vec3 at = xyz(scenery_random(&random_state, -0.7F, 0.7F), 0, -0.85F);
        at.y = scenery_random(&random_state, 0.9F, 1.6F);
        aim(wrist, at);
        trigger(round % 2 == 0);
        frames(12);
        check_layout();
        VisState logged = state_of(vis);
        replayed.kind->restore(replayed.self, &logged);
        assert_int_equal(state_of(replayed).scalar_count, logged.scalar_count);
        for (const VisScalar *scalar = logged.scalars;
             scalar < logged.scalars + logged.scalar_count; scalar++)
            assert_near(fmax(value_of(replayed, scalar->name), -1e9), fmax(scalar->value, -1e9),
                        1e-2);
    }
}

TEST(settings_that_do_not_suit_the_forest_are_refused) {
    static const char *const cases[][2] = {{"s1\ns99", "there is no site `s99`"},
                                           {"s1\ns1", "`s1` twice"},
                                           {"s1\ns2\ns3\ns4\ns5\ns6\ns7", "the most is 6"}};
    Settings settings = settings_default(&wedges_vis.schema, arena);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(settings_set(&settings, "open", cases[i][0], error));
        assert_refused(dataset_suits(test_forest(1)->dataset, &settings, error), cases[i][1]);
    }
}

TEST(a_click_on_a_worlds_letter_picks_it_if_the_answer_is_to_point) {
    Stimulus *stimulus = test_forest(1);
    stimulus->response =
        (Response){.kind = RESPONSE_POINT, .candidates = (size_t[]){1, 2, 3}, .candidate_count = 3};
    start(&wedges_vis, stimulus, NULL);
    for (int world = 0; world < 3; world++) {
        Vec3 way = bearing_direction((float)(world - 1) * 220 / 3);
        aim(wrist, along(xyz(0, 2.8F, 0), way, 2.6F)); /* over it */
        trigger(true);
        trigger(false);
        assert_true(world == 0 ? isnan(value_of(vis, "picked")) : value_of(vis, "picked") == world);
        aim(wrist, along(xyz(0, 2.4F, 0), way, 2.6F));
        trigger(true);
        trigger(false);
        assert_near(value_of(vis, "picked"), world + 1, 0);
    }
}
