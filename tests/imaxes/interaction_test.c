/* ImAxes in the hands, and under the mouse. */
#include "support/imaxes.h"

#define SCATTERPLOT "a at 0 0 -0.5 along 1 0 0\nb at 0 0 -0.5"

/* The middle of one of six. */
static Vec3 shelved(size_t column) {
    return xyz(0.135F * ((float)column - 3) + 0.035F, 1.189F, -0.544F);
}

static Player start(const char *const *settings) {
    return player_of(show(&imaxes_vis, five_rows(), settings));
}

static void drag(Player *player, Hand hand, Vec3 from, Vec3 to, float roll_deg) {
    move_hand(player, hand, from, 0);
    squeeze(player, hand, true);
    move_hand(player, hand, to, roll_deg);
    squeeze(player, hand, false);
}

static void drag_mouse(Player *player, Vec3 from, Vec3 to) {
    point_mouse(player, from);
    squeeze(player, HAND_RIGHT, true);
    point_mouse(player, to);
    squeeze(player, HAND_RIGHT, false);
}

static double number_of(const Player *player, const char *name) {
    return scalar_of(player->vis, name).value;
}

TEST(the_shelf_clones_an_axis_with_a_tick_once_it_is_pulled_far_enough) {
    Player player = start(NULL);
    move_hand(&player, HAND_LEFT, shelved(2), 0);
    squeeze(&player, HAND_LEFT, true);
    player.felt = (OutputFrame){0};
    move_hand(&player, HAND_LEFT, along(shelved(2), xyz(0, 0, 1), 0.05F), 0);
    assert_true(number_of(&player, "axes") == 0 && player.felt.vibration[HAND_LEFT] == 0);
    move_hand(&player, HAND_LEFT, along(shelved(2), xyz(0, 0, 1), 0.1F), 0);
    assert_true(player.felt.vibration[HAND_LEFT] == 1 && player.felt.vibration[HAND_RIGHT] == 0);
    assert_string_equal(labels_of(player.vis, "axis"), "c");
    assert_at(pose_of(player.vis, "axis1").position, shelved(2).x, shelved(2).y, -0.444F);
    squeeze(&player, HAND_LEFT, false);
    drag(&player, HAND_LEFT, shelved(2), xyz(0.5F, 1.6F, -0.4F), 0);
    assert_string_equal(labels_of(player.vis, "axis"), "c; c");
}

TEST(a_held_axis_links_to_each_shelved_one_that_it_is_swept_past) {
    Player player = start(NULL);
    move_hand(&player, HAND_RIGHT, shelved(3), 0);
    squeeze(&player, HAND_RIGHT, true);
    for (size_t i = 0; i < 3; i++) {
        move_hand(&player, HAND_RIGHT, along(shelved(i), xyz(0, 0, 1), 0.2F), 0);
        assert_string_equal(labels_of(player.vis, "link"),
                            text_format(arena, "%c ↔ kind", 'a' + (int)i));
    }
    squeeze(&player, HAND_RIGHT, false);
    assert_string_equal(labels_of(player.vis, "link"), "");
}

TEST(a_turn_of_the_wrist_takes_two_held_axes_from_parallel_coordinates_to_a_scatterplot) {
    Player player = start(NULL);
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        move_hand(&player, hand, shelved(hand), 0);
        squeeze(&player, hand, true);
        move_hand(&player, hand, xyz(0.2F * (float)hand, 1.7F, -0.4F), 0);
    }
    assert_string_equal(labels_of(player.vis, "link"), "a ↔ b");
    move_hand(&player, HAND_RIGHT, xyz(0.16F, 1.55F, -0.41F), 82);
    assert_string_equal(labels_of(player.vis, "link"), "");
    assert_string_equal(labels_of(player.vis, "plot2d"), "a × b");
    squeeze(&player, HAND_RIGHT, false);
    assert_at(pose_of(player.vis, "axis2").position, 0.14F, 1.56F, -0.4F);
    assert_at(pose_direction(pose_of(player.vis, "axis2"), xyz(0, 1, 0)), 1, 0, 0);
}

TEST(a_plot_moves_whole_by_its_middle_and_comes_apart_by_an_axis) {
    Player player = start(SETTINGS("layout", SCATTERPLOT));
    drag(&player, HAND_LEFT, xyz(0.14F, 1.74F, -0.5F), xyz(-0.5F, 1.74F, -0.3F), 90);
    assert_at(pose_of(player.vis, "axis1").position, -0.64F, 1.74F, -0.3F);
    assert_at(pose_of(player.vis, "axis2").position, -0.5F, 1.88F, -0.3F);
    assert_string_equal(labels_of(player.vis, "plot"), "a × b");
    drag(&player, HAND_LEFT, xyz(-0.5F, 1.88F, -0.3F), xyz(0.5F, 1.88F, -0.3F), 0);
    assert_at(pose_of(player.vis, "axis1").position, -0.64F, 1.74F, -0.3F);
    assert_string_equal(labels_of(player.vis, "plot"), "");
}

TEST(parallel_coordinates_move_whole_by_their_lines) {
    Player player = start(SETTINGS("layout", "a at 0 0 -0.5\nb at 0.3 0 -0.5\nc at 0.6 0 -0.5"));
    drag(&player, HAND_RIGHT, xyz(0.15F, 1.74F, -0.5F), xyz(0.15F, 1.84F, -0.5F), 0);
    assert_at(pose_of(player.vis, "axis3").position, 0.6F, 1.84F, -0.5F);
}

TEST(an_axis_goes_when_it_is_thrown_or_shelved_and_stays_when_it_is_put_down) {
    for (int speed = 1; speed <= 2; speed++) {
        Player player = start(SETTINGS("layout", "a at 0 0 -0.5"));
        move_hand(&player, HAND_RIGHT, xyz(0, 1.74F, -0.5F), 0);
        squeeze(&player, HAND_RIGHT, true);
        for (int frame = 1; frame <= 20; frame++) {
            put_hand(&player, HAND_RIGHT, xyz((float)(speed * frame) / 90, 1.74F, -0.5F), 0);
            player.input.hands[HAND_RIGHT].trigger_held = frame < 20;
            play(&player, 1);
        }
        assert_near(number_of(&player, "axes"), speed == 1, 0);
    }
    Player player = start(SETTINGS("layout", "a at 0 0 -0.5"));
    drag(&player, HAND_RIGHT, xyz(0, 1.74F, -0.5F), shelved(4), 0);
    assert_near(number_of(&player, "axes"), 0, 0);
}

TEST(handles_come_out_to_a_near_hand_and_slide_to_round_values_even_when_locked) {
    Player player = start(SETTINGS("layout", SCATTERPLOT, "locked", "true"));
    drag(&player, HAND_LEFT, xyz(0.032F, 1.6F + metres_along(1), -0.5F),
         xyz(0.05F, 1.6F + metres_along(0.602F), -0.45F), 0);
    assert_near(number_of(&player, "axis2_filter_high"), 60, 0);
    drag(&player, HAND_LEFT, xyz(0.032F, 1.6F + metres_along(0), -0.5F), xyz(0.03F, 2, -0.5F), 0);
    assert_near(number_of(&player, "axis2_filter_low"), 60, 0);
    drag(&player, HAND_RIGHT, xyz(metres_along(1), 1.53F, -0.5F),
         xyz(metres_along(0.5F), 1.53F, -0.5F), 0);
    assert_near(number_of(&player, "axis1_scale_high"), 50, 0);
    drag(&player, HAND_RIGHT, xyz(metres_along(0.5F), 1.53F, -0.5F), xyz(0.4F, 1.53F, -0.5F), 0);
    assert_true(isnan(number_of(&player, "axis1_scale_high")));
    drag(&player, HAND_RIGHT, xyz(0.14F, 1.6F, -0.5F), xyz(0.5F, 1.6F, -0.5F), 0);
    assert_at(pose_of(player.vis, "axis1").position, 0.14F, 1.6F, -0.5F);
}

TEST(without_handles_nothing_can_be_filtered) {
    Player player = start(SETTINGS("layout", SCATTERPLOT, "locked", "true", "handles", "false"));
    drag(&player, HAND_LEFT, xyz(0.032F, 1.6F + metres_along(1), -0.5F), xyz(0.03F, 1.7F, -0.5F),
         0);
    assert_true(isnan(number_of(&player, "axis2_filter_high")));
}

TEST(one_hand_filters_the_axis_that_the_other_carries) {
    Player player = start(SETTINGS("layout", "a at 0 0 -0.5"));
    move_hand(&player, HAND_LEFT, xyz(0, 1.74F, -0.5F), 0);
    squeeze(&player, HAND_LEFT, true);
    move_hand(&player, HAND_RIGHT, xyz(0.032F, 1.6F + metres_along(0), -0.5F), 0);
    squeeze(&player, HAND_RIGHT, true);
    move_hand(&player, HAND_LEFT, xyz(0, 1.74F - 0.28F * 0.87F / 4, -0.5F), 0);
    assert_near(number_of(&player, "axis1_filter_low"), 25, 0);
}

TEST(a_thirty_third_axis_stays_on_the_shelf) {
    Player player = start(NULL);
    for (int i = 0; i < 33; i++)
        drag(&player, HAND_LEFT, shelved(0), xyz((float)i, 2, -1), 0);
    assert_near(number_of(&player, "axes"), 32, 0);
}

TEST(a_mouse_builds_a_3d_scatterplot_filters_it_and_puts_an_axis_back) {
    Player player = start(NULL);
    drag_mouse(&player, shelved(0), xyz(-0.1F, 1.7F, -0.6F));
    Vec3 foot = along(pose_of(player.vis, "axis1").position, xyz(0, -1, 0), 0.14F);
    drag_mouse(&player, shelved(1), xyz(0.5F, 1.7F, -0.6F));
    HandInput *mouse = &player.input.hands[HAND_RIGHT];
    mouse->turn_held = true;
    mouse->turn_right_deg = 78;
    play(&player, 1);
    mouse->turn_held = false;
    play(&player, 1);
    drag_mouse(&player, pose_of(player.vis, "axis2").position, along(foot, xyz(1, 0, 0), 0.15F));
    assert_string_equal(labels_of(player.vis, "plot"), "a × b");
    assert_at(pose_of(player.vis, "axis2").position, foot.x + 0.14F, foot.y, foot.z);

    drag_mouse(&player, shelved(2), xyz(-0.6F, 1.7F, -0.6F));
    input_press(&player.input, (Press){PRESS_DOWN, HAND_RIGHT});
    play(&player, 1);
    drag_mouse(&player, pose_of(player.vis, "axis3").position, along(foot, xyz(0, 0, 1), 0.14F));
    assert_string_equal(labels_of(player.vis, "plot3d"), "a × b × c");

    point_mouse(&player, glms_vec3_add(foot, xyz(0, metres_along(1), 0)));
    drag_mouse(&player, glms_vec3_add(foot, xyz(0.032F, metres_along(1), 0)),
               glms_vec3_add(foot, xyz(0.032F, metres_along(0.7F), 0)));
    assert_near(number_of(&player, "axis1_filter_high"), 70, 0);
    drag_mouse(&player, pose_of(player.vis, "axis2").position, shelved(5));
    assert_string_equal(labels_of(player.vis, "plot"), "a × c");
}

static Stimulus *pointing_trial(void) {
    static size_t rows[] = {0, 1, 2, 3, 4};
    Stimulus *stimulus = five_rows();
    stimulus->response = (Response){RESPONSE_POINT, .candidates = rows, .candidate_count = 5};
    return stimulus;
}

TEST(a_click_picks_the_row_of_a_point_and_a_drag_does_not) {
    Player player = player_of(show(&imaxes_vis, pointing_trial(), SETTINGS("layout", SCATTERPLOT)));
    Vec3 third = xyz(metres_along(0.52F), 1.6F + metres_along(0.77F), -0.5F);
    drag_mouse(&player, third, third);
    assert_near(number_of(&player, "picked"), 2, 0);
    drag_mouse(&player, xyz(metres_along(0.77F), 1.6F + metres_along(0.27F), -0.5F),
               xyz(-0.4F, 1.7F, -0.5F));
    assert_near(number_of(&player, "picked"), 2, 0);
}

TEST(a_click_picks_the_row_of_a_line_unless_it_is_filtered_out) {
    for (int filtered = 0; filtered < 2; filtered++) {
        const char *layout =
            text_format(arena, "a at 0 0 -0.5\nb at 0.3 0 -0.5%s", filtered ? " filter 5 100" : "");
        Player player = player_of(
            show(&imaxes_vis, pointing_trial(), SETTINGS("layout", layout, "locked", "true")));
        Vec3 second = xyz(0.15F, 1.6F + metres_along(0.135F), -0.5F);
        drag_mouse(&player, second, second);
        assert_true(filtered ? isnan(number_of(&player, "picked"))
                             : number_of(&player, "picked") == 1);
    }
}

TEST(feedback_shows_the_plots_that_the_participant_built) {
    Stimulus *stimulus = pointing_trial();
    Player player = player_of(show(&imaxes_vis, stimulus, NULL));
    drag(&player, HAND_LEFT, shelved(1), xyz(0, 1.7F, -0.4F), 0);
    Settings settings = settings_default(&imaxes_vis.schema, arena);
    stimulus->revealed = true;
    imaxes_vis.show(player.vis.self, &settings, stimulus, pose_at(xyz(1, 1.6F, 0), 0, 0));
    assert_at(pose_of(player.vis, "axis1").position, 1, 1.7F, -0.4F);
    stimulus->revealed = false;
    imaxes_vis.show(player.vis.self, &settings, stimulus, standing_head());
    assert_near(number_of(&player, "axes"), 0, 0);
}
