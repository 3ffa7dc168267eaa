/* ImAxes in the hands, and under the mouse. */
#include "support/imaxes.h"

#define SCATTERPLOT "a at 0 0 -0.5 along 1 0 0\nb at 0 0 -0.5"

/* The middle of one of six. */
static Vec3 shelved(size_t column) {
    return xyz(0.135F * ((float)column - 3) + 0.035F, 1.189F, -0.544F);
}

static TestParticipant start(const char *const *settings) {
    return participant_of(show(&imaxes_vis, five_rows(), settings));
}

static void drag(TestParticipant *participant, Hand hand, Vec3 from, Vec3 to, float roll_deg) {
    move_hand(participant, hand, from, 0);
    set_trigger(participant, hand, true);
    move_hand(participant, hand, to, roll_deg);
    set_trigger(participant, hand, false);
}

static void drag_mouse(TestParticipant *participant, Vec3 from, Vec3 to) {
    point_mouse(participant, from);
    set_trigger(participant, HAND_RIGHT, true);
    point_mouse(participant, to);
    set_trigger(participant, HAND_RIGHT, false);
}

static double number_of(const TestParticipant *participant, const char *name) {
    return scalar_of(participant->vis, name).value;
}

TEST(the_shelf_clones_an_axis_with_a_vibration_once_it_is_pulled_far_enough) {
    TestParticipant participant = start(NULL);
    move_hand(&participant, HAND_LEFT, shelved(2), 0);
    set_trigger(&participant, HAND_LEFT, true);
    participant.output = (OutputFrame){0};
    move_hand(&participant, HAND_LEFT, along(shelved(2), xyz(0, 0, 1), 0.05F), 0);
    assert_true(number_of(&participant, "axes") == 0 &&
                participant.output.vibration[HAND_LEFT] == 0);
    move_hand(&participant, HAND_LEFT, along(shelved(2), xyz(0, 0, 1), 0.1F), 0);
    assert_true(participant.output.vibration[HAND_LEFT] == 1 &&
                participant.output.vibration[HAND_RIGHT] == 0);
    assert_string_equal(labels_of(participant.vis, "axis"), "c");
    assert_at(pose_of(participant.vis, "axis1").position, shelved(2).x, shelved(2).y, -0.444F);
    set_trigger(&participant, HAND_LEFT, false);
    drag(&participant, HAND_LEFT, shelved(2), xyz(0.5F, 1.6F, -0.4F), 0);
    assert_string_equal(labels_of(participant.vis, "axis"), "c; c");
}

TEST(a_held_axis_links_to_each_shelved_one_that_it_is_swept_past) {
    TestParticipant participant = start(NULL);
    move_hand(&participant, HAND_RIGHT, shelved(3), 0);
    set_trigger(&participant, HAND_RIGHT, true);
    for (size_t i = 0; i < 3; i++) {
        move_hand(&participant, HAND_RIGHT, along(shelved(i), xyz(0, 0, 1), 0.2F), 0);
        assert_string_equal(labels_of(participant.vis, "link"),
                            text_format(arena, "%c ↔ kind", 'a' + (int)i));
    }
    set_trigger(&participant, HAND_RIGHT, false);
    assert_string_equal(labels_of(participant.vis, "link"), "");
}

TEST(a_turn_of_the_wrist_takes_two_held_axes_from_parallel_coordinates_to_a_scatterplot) {
    TestParticipant participant = start(NULL);
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        move_hand(&participant, hand, shelved(hand), 0);
        set_trigger(&participant, hand, true);
        move_hand(&participant, hand, xyz(0.2F * (float)hand, 1.7F, -0.4F), 0);
    }
    assert_string_equal(labels_of(participant.vis, "link"), "a ↔ b");
    move_hand(&participant, HAND_RIGHT, xyz(0.16F, 1.55F, -0.41F), 82);
    assert_string_equal(labels_of(participant.vis, "link"), "");
    assert_string_equal(labels_of(participant.vis, "plot2d"), "a × b");
    set_trigger(&participant, HAND_RIGHT, false);
    assert_at(pose_of(participant.vis, "axis2").position, 0.14F, 1.56F, -0.4F);
    assert_at(pose_direction(pose_of(participant.vis, "axis2"), xyz(0, 1, 0)), 1, 0, 0);
}

TEST(a_plot_moves_whole_by_its_middle_and_comes_apart_by_an_axis) {
    TestParticipant participant = start(SETTINGS("layout", SCATTERPLOT));
    drag(&participant, HAND_LEFT, xyz(0.14F, 1.74F, -0.5F), xyz(-0.5F, 1.74F, -0.3F), 90);
    assert_at(pose_of(participant.vis, "axis1").position, -0.64F, 1.74F, -0.3F);
    assert_at(pose_of(participant.vis, "axis2").position, -0.5F, 1.88F, -0.3F);
    assert_string_equal(labels_of(participant.vis, "plot"), "a × b");
    drag(&participant, HAND_LEFT, xyz(-0.5F, 1.88F, -0.3F), xyz(0.5F, 1.88F, -0.3F), 0);
    assert_at(pose_of(participant.vis, "axis1").position, -0.64F, 1.74F, -0.3F);
    assert_string_equal(labels_of(participant.vis, "plot"), "");
}

TEST(parallel_coordinates_move_whole_by_their_lines) {
    TestParticipant participant =
        start(SETTINGS("layout", "a at 0 0 -0.5\nb at 0.3 0 -0.5\nc at 0.6 0 -0.5"));
    drag(&participant, HAND_RIGHT, xyz(0.15F, 1.74F, -0.5F), xyz(0.15F, 1.84F, -0.5F), 0);
    assert_at(pose_of(participant.vis, "axis3").position, 0.6F, 1.84F, -0.5F);
}

TEST(an_axis_goes_when_it_is_thrown_or_shelved_and_stays_when_it_is_put_down) {
    for (int speed = 1; speed <= 2; speed++) {
        TestParticipant participant = start(SETTINGS("layout", "a at 0 0 -0.5"));
        move_hand(&participant, HAND_RIGHT, xyz(0, 1.74F, -0.5F), 0);
        set_trigger(&participant, HAND_RIGHT, true);
        for (int frame = 1; frame <= 20; frame++) {
            put_hand(&participant, HAND_RIGHT, xyz((float)(speed * frame) / 90, 1.74F, -0.5F), 0);
            participant.input.hands[HAND_RIGHT].trigger_held = frame < 20;
            run_frames(&participant, 1);
        }
        assert_near(number_of(&participant, "axes"), speed == 1, 0);
    }
    TestParticipant participant = start(SETTINGS("layout", "a at 0 0 -0.5"));
    drag(&participant, HAND_RIGHT, xyz(0, 1.74F, -0.5F), shelved(4), 0);
    assert_near(number_of(&participant, "axes"), 0, 0);
}

TEST(handles_come_out_to_a_near_hand_and_slide_to_round_values_even_when_locked) {
    TestParticipant participant = start(SETTINGS("layout", SCATTERPLOT, "locked", "true"));
    drag(&participant, HAND_LEFT, xyz(0.032F, 1.6F + metres_along(1), -0.5F),
         xyz(0.05F, 1.6F + metres_along(0.602F), -0.45F), 0);
    assert_near(number_of(&participant, "axis2_filter_high"), 60, 0);
    drag(&participant, HAND_LEFT, xyz(0.032F, 1.6F + metres_along(0), -0.5F), xyz(0.03F, 2, -0.5F),
         0);
    assert_near(number_of(&participant, "axis2_filter_low"), 60, 0);
    drag(&participant, HAND_RIGHT, xyz(metres_along(1), 1.53F, -0.5F),
         xyz(metres_along(0.5F), 1.53F, -0.5F), 0);
    assert_near(number_of(&participant, "axis1_scale_high"), 50, 0);
    drag(&participant, HAND_RIGHT, xyz(metres_along(0.5F), 1.53F, -0.5F), xyz(0.4F, 1.53F, -0.5F),
         0);
    assert_true(isnan(number_of(&participant, "axis1_scale_high")));
    drag(&participant, HAND_RIGHT, xyz(0.14F, 1.6F, -0.5F), xyz(0.5F, 1.6F, -0.5F), 0);
    assert_at(pose_of(participant.vis, "axis1").position, 0.14F, 1.6F, -0.5F);
}

/* The hand comes from the handle before, which is on another axis where two of them meet. */
TEST(every_filter_handle_of_a_matrix_can_be_taken_in_turn) {
    static const float length_m = 0.22F;
    static const char layout[] = "a at 0 0 -0.5 along 1 0 0\nb at 0.22 0 -0.5 along 1 0 0\n"
                                 "a at 0 0 -0.5\nb at 0 0.22 -0.5";
    static const char *const names[] = {
        "axis2_filter_high", "axis2_filter_low",  "axis1_filter_high", "axis1_filter_low",
        "axis3_filter_low",  "axis3_filter_high", "axis4_filter_low",  "axis4_filter_high"};
    float low_m = 0.06F * length_m;
    float high_m = length_m - 0.0196F;
    const float places_m[] = {length_m + high_m, length_m + low_m, high_m, low_m};
    Vec3 points[8];
    for (size_t i = 0; i < 8; i++)
        points[i] =
            i < 4 ? xyz(places_m[i], 1.632F, -0.5F) : xyz(0.032F, 1.6F + places_m[7 - i], -0.5F);
    for (size_t i = 0; i < 8; i++) {
        TestParticipant participant =
            start(SETTINGS("layout", layout, "locked", "true", "axis_m", "0.22"));
        move_hand(&participant, HAND_RIGHT, points[i > 0 ? i - 1 : 1], 0);
        Vec3 along_axis = i < 4 ? xyz(1, 0, 0) : xyz(0, 1, 0);
        drag(&participant, HAND_RIGHT, points[i],
             along(points[i], along_axis,
                   (strstr(names[i], "low") ? 0.5F : -0.5F) * (high_m - low_m)),
             0);
        assert_near(number_of(&participant, names[i]), 50, 0);
    }
}

/* The middles of the cards at the two ends of a shelf of six. */
#define COLOUR_CARD xyz(0.5F, 1.21F, -0.55F)
#define SIZE_CARD xyz(-0.51F, 1.21F, -0.55F)

TEST(an_axis_that_is_dropped_on_a_card_binds_its_column_and_a_click_clears_it) {
    for (int mouse = 0; mouse < 2; mouse++) {
        TestParticipant participant = start(SETTINGS("bind", "true"));
        const Vec3 drags[][2] = {{shelved(3), COLOUR_CARD},
                                 {shelved(2), SIZE_CARD},
                                 {shelved(3), SIZE_CARD}, /* categories, which are refused */
                                 {COLOUR_CARD, COLOUR_CARD}};
        static const char *const expected[][2] = {
            {"kind", ""}, {"kind", "c"}, {"kind", "c"}, {"", "c"}};
        for (size_t i = 0; i < COUNT_OF(drags); i++) {
            if (mouse)
                drag_mouse(&participant, drags[i][0], drags[i][1]);
            else
                drag(&participant, HAND_LEFT, drags[i][0], drags[i][1], 0);
            assert_string_equal(labels_of(participant.vis, "colour"), expected[i][0]);
            assert_string_equal(labels_of(participant.vis, "size"), expected[i][1]);
            assert_near(number_of(&participant, "axes"), 0, 0);
        }
        Text yaml = text_start(arena);
        imaxes_vis.describe(participant.vis.self, &yaml);
        assert_string_equal(yaml.chars, "layout: []\nsize: \"c\"\n");
    }
}

TEST(an_axis_of_a_plot_goes_back_to_it_after_binding_its_column) {
    TestParticipant participant = start(SETTINGS("bind", "true", "layout", SCATTERPLOT));
    drag(&participant, HAND_RIGHT, xyz(0.14F, 1.6F, -0.5F), COLOUR_CARD, 40);
    assert_string_equal(labels_of(participant.vis, "colour"), "a");
    assert_string_equal(labels_of(participant.vis, "plot"), "a × b");
    assert_at(pose_of(participant.vis, "axis1").position, 0.14F, 1.6F, -0.5F);
}

TEST(without_bind_there_are_no_cards) {
    TestParticipant participant = start(NULL);
    drag(&participant, HAND_RIGHT, shelved(0), COLOUR_CARD, 0);
    assert_true(isnan(number_of(&participant, "colour")) && number_of(&participant, "axes") == 1);
}

TEST(without_handles_nothing_can_be_filtered) {
    TestParticipant participant =
        start(SETTINGS("layout", SCATTERPLOT, "locked", "true", "handles", "false"));
    drag(&participant, HAND_LEFT, xyz(0.032F, 1.6F + metres_along(1), -0.5F),
         xyz(0.03F, 1.7F, -0.5F), 0);
    assert_true(isnan(number_of(&participant, "axis2_filter_high")));
}

TEST(one_hand_filters_the_axis_that_the_other_carries) {
    TestParticipant participant = start(SETTINGS("layout", "a at 0 0 -0.5"));
    move_hand(&participant, HAND_LEFT, xyz(0, 1.74F, -0.5F), 0);
    set_trigger(&participant, HAND_LEFT, true);
    move_hand(&participant, HAND_RIGHT, xyz(0.032F, 1.6F + metres_along(0), -0.5F), 0);
    set_trigger(&participant, HAND_RIGHT, true);
    move_hand(&participant, HAND_LEFT, xyz(0, 1.74F - 0.28F * 0.87F / 4, -0.5F), 0);
    assert_near(number_of(&participant, "axis1_filter_low"), 25, 0);
}

TEST(a_thirty_third_axis_stays_on_the_shelf) {
    TestParticipant participant = start(NULL);
    for (int i = 0; i < 33; i++)
        drag(&participant, HAND_LEFT, shelved(0), xyz((float)i, 2, -1), 0);
    assert_near(number_of(&participant, "axes"), 32, 0);
}

TEST(a_mouse_builds_a_3d_scatterplot_filters_it_and_puts_an_axis_back) {
    TestParticipant participant = start(NULL);
    drag_mouse(&participant, shelved(0), xyz(-0.1F, 1.7F, -0.6F));
    Vec3 foot = along(pose_of(participant.vis, "axis1").position, xyz(0, -1, 0), 0.14F);
    drag_mouse(&participant, shelved(1), xyz(0.5F, 1.7F, -0.6F));
    HandInput *mouse = &participant.input.hands[HAND_RIGHT];
    mouse->turn_held = true;
    mouse->turn_right_deg = 78;
    run_frames(&participant, 1);
    mouse->turn_held = false;
    run_frames(&participant, 1);
    drag_mouse(&participant, pose_of(participant.vis, "axis2").position,
               along(foot, xyz(1, 0, 0), 0.15F));
    assert_string_equal(labels_of(participant.vis, "plot"), "a × b");
    assert_at(pose_of(participant.vis, "axis2").position, foot.x + 0.14F, foot.y, foot.z);

    drag_mouse(&participant, shelved(2), xyz(-0.6F, 1.7F, -0.6F));
    input_press(&participant.input, (Press){.kind = PRESS_DOWN, .hand = HAND_RIGHT});
    run_frames(&participant, 1);
    drag_mouse(&participant, pose_of(participant.vis, "axis3").position,
               along(foot, xyz(0, 0, 1), 0.14F));
    assert_string_equal(labels_of(participant.vis, "plot3d"), "a × b × c");

    point_mouse(&participant, glms_vec3_add(foot, xyz(0, metres_along(1), 0)));
    drag_mouse(&participant, glms_vec3_add(foot, xyz(0.032F, metres_along(1), 0)),
               glms_vec3_add(foot, xyz(0.032F, metres_along(0.7F), 0)));
    assert_near(number_of(&participant, "axis1_filter_high"), 70, 0);
    drag_mouse(&participant, pose_of(participant.vis, "axis2").position, shelved(5));
    assert_string_equal(labels_of(participant.vis, "plot"), "a × c");
}

static Stimulus *pointing_trial(void) {
    static size_t rows[] = {0, 1, 2, 3, 4};
    Stimulus *stimulus = five_rows();
    stimulus->response =
        (Response){.kind = RESPONSE_POINT, .candidates = rows, .candidate_count = 5};
    return stimulus;
}

TEST(a_row_is_picked_as_the_trigger_goes_down_and_that_press_does_not_move_the_plot) {
    TestParticipant participant =
        participant_of(show(&imaxes_vis, pointing_trial(), SETTINGS("layout", SCATTERPLOT)));
    point_mouse(&participant, xyz(metres_along(0.52F), 1.6F + metres_along(0.77F), -0.5F));
    assert_true(isnan(number_of(&participant, "picked")));
    set_trigger(&participant, HAND_RIGHT, true);
    assert_near(number_of(&participant, "picked"), 2, 0);
    point_mouse(&participant, xyz(-0.4F, 1.7F, -0.5F));
    assert_near(number_of(&participant, "grips"), 0, 0);
    assert_at(pose_of(participant.vis, "axis1").position, 0.14F, 1.6F, -0.5F);
}

TEST(a_press_between_the_points_or_on_an_axis_grabs_and_picks_nothing) {
    /* The second is on the axis `a`, and also near enough to pick the row with the least `b`. */
    const Vec3 points[] = {xyz(metres_along(0.3F), 1.6F + metres_along(0.5F), -0.5F),
                           xyz(metres_along(0.27F), 1.604F, -0.5F)};
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        TestParticipant participant =
            participant_of(show(&imaxes_vis, pointing_trial(), SETTINGS("layout", SCATTERPLOT)));
        point_mouse(&participant, points[i]);
        set_trigger(&participant, HAND_RIGHT, true);
        assert_near(number_of(&participant, "held"), i == 0 ? 3 : 1, 0);
        assert_true(isnan(number_of(&participant, "picked")));
    }
}

TEST(a_click_picks_the_row_of_a_line_unless_it_is_filtered_out) {
    for (int filtered = 0; filtered < 2; filtered++) {
        const char *layout =
            text_format(arena, "a at 0 0 -0.5\nb at 0.3 0 -0.5%s", filtered ? " filter 5 100" : "");
        TestParticipant participant = participant_of(
            show(&imaxes_vis, pointing_trial(), SETTINGS("layout", layout, "locked", "true")));
        Vec3 second = xyz(0.15F, 1.6F + metres_along(0.135F), -0.5F);
        drag_mouse(&participant, second, second);
        assert_true(filtered ? isnan(number_of(&participant, "picked"))
                             : number_of(&participant, "picked") == 1);
    }
}

TEST(feedback_shows_the_plots_that_the_participant_built) {
    Stimulus *stimulus = pointing_trial();
    TestParticipant participant = participant_of(show(&imaxes_vis, stimulus, NULL));
    drag(&participant, HAND_LEFT, shelved(1), xyz(0, 1.7F, -0.4F), 0);
    Settings settings = settings_default(&imaxes_vis.schema, arena);
    stimulus->revealed = true;
    imaxes_vis.show(participant.vis.self, &settings, stimulus, pose_at(xyz(1, 1.6F, 0), 0, 0));
    assert_at(pose_of(participant.vis, "axis1").position, 1, 1.7F, -0.4F);
    stimulus->revealed = false;
    imaxes_vis.show(participant.vis.self, &settings, stimulus, standing_head());
    assert_near(number_of(&participant, "axes"), 0, 0);
}
