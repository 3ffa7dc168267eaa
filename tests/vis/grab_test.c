#include "support/base.h"

#include "vis/interact/grab.h"

static struct {
    Grab grab;
    Grabbable objects[2];
} scene;

static void start(void) {
    scene.grab = (Grab){0};
    for (int i = 0; i < 2; i++)
        scene.objects[i] = (Grabbable){pose_at(xyz(2 * (float)i, 0, -1), 0, 0),
                                       xyz(-0.5F, -0.5F, 0), xyz(0.5F, 0.5F, 0.2F)};
}

typedef enum { OPEN, PRESS, HOLD, LOST } TriggerState;

static InputFrame frame_of(Pose pose, TriggerState trigger) {
    InputFrame input = {.head = {.pose = pose_at(xyz(0, 0, 0), 0, 0), .flags = POSE_TRACKED}};
    TrackedPose tracked = {.pose = pose, .flags = trigger == LOST ? 0 : POSE_TRACKED};
    input.hands[HAND_LEFT] = (HandInput){
        .device = DEVICE_VIVE, .grip = tracked, .aim = tracked, .trigger_held = trigger != OPEN};
    if (trigger == PRESS)
        input_press(&input, (Press){.kind = PRESS_TRIGGER, .hand = HAND_LEFT});
    return input;
}

static OutputFrame move(Pose pose, TriggerState trigger) {
    InputFrame input = frame_of(pose, trigger);
    OutputFrame output = {0};
    grab_update_objects(&scene.grab, scene.objects, 2, &input, (UsedPresses){0}, &output);
    return output;
}

TEST(a_held_object_turns_about_the_hand_and_stays_where_it_is_let_go) {
    start();
    assert_true(move(pose_at(xyz(0, 0, 0), 0, 0), PRESS).vibration[HAND_LEFT] > 0);
    assert_at(scene.objects[0].pose.position, 0, 0, -1);
    move(pose_at(xyz(0, 1, 0), 90, 0), HOLD);
    move(pose_at(xyz(5, 5, 5), 0, 0), OPEN);
    assert_at(scene.objects[0].pose.position, -1, 1, 0);
    assert_at(pose_forward(scene.objects[0].pose), -1, 0, 0);
    assert_at(scene.objects[1].pose.position, 2, 0, -1);
}

TEST(a_hand_takes_what_it_is_in_before_what_it_points_at) {
    start();
    move(pose_at(xyz(0, 0, 0), -60, 0), PRESS);
    assert_true(grab_holds(&scene.grab, 1));
    move(pose_at(xyz(0.4F, 0, -0.9F), -90, 0), PRESS);
    assert_true(grab_holds(&scene.grab, 0) && !grab_holds(&scene.grab, 1));
}

TEST(an_object_does_not_jump_when_tracking_comes_back) {
    start();
    move(pose_at(xyz(0, 0, 0), 0, 0), PRESS);
    move(pose_at(xyz(9, 9, 9), 0, 0), LOST);
    move(pose_at(xyz(1, 0, 0), 0, 0), HOLD);
    move(pose_at(xyz(1.1F, 0, 0), 0, 0), HOLD);
    assert_at(scene.objects[0].pose.position, 0.1F, 0, -1);
}

TEST(a_click_that_was_already_used_takes_nothing) {
    start();
    InputFrame input = frame_of(pose_at(xyz(0, 0, 0), 0, 0), PRESS);
    UsedPresses used = {.used = {true}};
    grab_update_objects(&scene.grab, scene.objects, 2, &input, used, &(OutputFrame){0});
    assert_true(grab_held(&scene.grab) == NOT_FOUND);
    assert_false(presses_have_click(&input, used, HAND_LEFT));
    assert_true(presses_have_click(&input, (UsedPresses){0}, HAND_LEFT));
}

TEST(a_technique_can_say_what_a_hand_takes_and_the_newer_hold_wins) {
    start();
    Pose pose = pose_at(xyz(0, 0, 3), 0, 0);
    grab_take(&scene.grab, HAND_RIGHT, 7, GRAB_MOUSE_TURNS, &(OutputFrame){0});
    grab_take(&scene.grab, HAND_LEFT, 7, GRAB_MOUSE_TURNS, &(OutputFrame){0});
    assert_true(grab_held_by(&scene.grab, HAND_RIGHT) == NOT_FOUND);
    for (int i = 0; i < 3; i++) {
        InputFrame input = frame_of(pose_at(xyz((float)i, 0, 0), 0, 0), i < 2 ? HOLD : OPEN);
        assert_true(grab_carry(&scene.grab, HAND_LEFT, &pose, &input) == (i < 2));
    }
    assert_at(pose.position, 1, 0, 3);
    assert_false(grab_holds(&scene.grab, 7));
}

/* The right button is dragged a quarter turn to the right, and the wheel pushes by a metre. */
static Pose after_mouse(GrabMouseMode mode) {
    start();
    Pose pose = pose_at(xyz(0, 0, -1), 0, 0);
    InputFrame input = frame_of(pose_at(xyz(0, 0, 0), 0, 0), HOLD);
    HandInput *mouse = &input.hands[HAND_LEFT];
    mouse->device = DEVICE_MOUSE;
    mouse->turn_held = true;
    mouse->turn_right_deg = 90;
    mouse->push_m = 1;
    grab_take(&scene.grab, HAND_LEFT, 0, mode, &(OutputFrame){0});
    grab_carry(&scene.grab, HAND_LEFT, &pose, &input);
    return pose;
}

TEST(a_mouse_turns_or_rolls_or_only_drags) {
    assert_at(pose_point(after_mouse(GRAB_MOUSE_TURNS), xyz(0, 1, 1)), 1, 1, -2);
    assert_at(pose_point(after_mouse(GRAB_MOUSE_ROLLS), xyz(0, 1, 1)), 1, 0, -1);
    assert_at(pose_point(after_mouse(GRAB_MOUSE_ONLY_DRAGS), xyz(0, 1, 1)), 0, 1, 0);
}

TEST(what_is_held_is_logged_and_restored) {
    static const char *const names[] = {"map", "chart"};
    for (int numbered = 0; numbered < 2; numbered++) {
        start();
        GrabLogFormat format = {.names = names, .count = 2, .numbered = numbered};
        VisState empty = {.arena = arena};
        VisState state = {.arena = arena};
        grab_log(&scene.grab, format, &empty);
        grab_take(&scene.grab, HAND_LEFT, 1, GRAB_MOUSE_TURNS, &(OutputFrame){0});
        grab_log(&scene.grab, format, &state);
        assert_true(vis_state_scalar(&empty, "held").value == 0);
        assert_true(vis_state_scalar(&state, "held").value == 1 + numbered);
        assert_string_equal(vis_state_scalar(&state, "held").label, "chart");
        Grab restored = {0};
        grab_restore(&restored, format, &state);
        assert_true(grab_held(&restored) == 1);
        grab_restore(&restored, format, &empty);
        assert_true(grab_held(&restored) == NOT_FOUND);
    }
}

TEST(keys_turn_a_held_object_clockwise_or_with_its_top_away) {
    start();
    Pose head = pose_at(xyz(0, 0, 0), 0, 0);
    Pose pose = head;
    grab_take(&scene.grab, HAND_LEFT, 0, GRAB_MOUSE_TURNS, &(OutputFrame){0});
    grab_turn(&scene.grab, HAND_LEFT, &pose, head, 90, 0);
    assert_at(pose_direction(pose, xyz(0, 1, 0)), 1, 0, 0);
    pose = head;
    grab_turn(&scene.grab, HAND_LEFT, &pose, head, 0, 90);
    assert_at(pose_direction(pose, xyz(0, 1, 0)), 0, 0, -1);
}
