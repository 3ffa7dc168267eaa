#include "support/base.h"

#include "vis/interact/pick.h"

/* A wall 2 m ahead has the items 0 to 4 side by side, each 1 m wide. Only 1, 2 and 3 are
 * candidates, and 2 is the truth. */
static PickHit find_on_wall(void *calls, Hand hand, Pose ray) {
    (void)hand;
    ++*(int *)calls;
    float x = ray.position.x;
    return (PickHit){.item = x >= 0 && x < 5 ? (size_t)x : NOT_FOUND, .distance_m = 2};
}

static Stimulus *pointing_trial(void) {
    Stimulus *stimulus = ARENA_NEW(arena, Stimulus, 1);
    stimulus->response.kind = RESPONSE_POINT;
    for (size_t item = 1; item <= 3; item++)
        response_add_candidate(&stimulus->response, item, arena);
    stimulus->truth = answer_item(2);
    return stimulus;
}

typedef enum { UNTRACKED, OPEN, PRESS, HOLD } Trigger;

typedef struct {
    Trigger trigger;
    float x;
} ScriptedHand;

static const ScriptedHand absent = {.trigger = UNTRACKED, .x = 1.5F};

static ScriptedHand on_item(int item, Trigger trigger) {
    return (ScriptedHand){.trigger = trigger, .x = (float)item + 0.5F};
}

static InputFrame frame_of(ScriptedHand left, ScriptedHand right) {
    InputFrame input = {0};
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        ScriptedHand script = hand == HAND_LEFT ? left : right;
        TrackedPose pose = {pose_at(xyz(script.x, 0, 0), 0, 0),
                            script.trigger == UNTRACKED ? 0 : POSE_TRACKED};
        input.hands[hand] = (HandInput){.device = DEVICE_INDEX,
                                        .grip = pose,
                                        .aim = pose,
                                        .trigger_held = script.trigger >= PRESS};
        if (script.trigger == PRESS)
            input_press(&input, (Press){.kind = PRESS_TRIGGER, .hand = hand});
    }
    return input;
}

static int finder_calls;
static UsedPresses last_presses;

static OutputFrame run_frame(Picker *picker, InputFrame input) {
    OutputFrame output = {0};
    last_presses = picker_update(picker, find_on_wall, &finder_calls, &input, &output);
    return output;
}

static OutputFrame right_hand(Picker *picker, int item, Trigger trigger) {
    return run_frame(picker, frame_of(absent, on_item(item, trigger)));
}

static VisState logged(const Picker *picker) {
    VisState state = {.arena = arena};
    picker_log(picker, &state);
    return state;
}

TEST(an_item_is_picked_in_the_frame_in_which_the_trigger_goes_down) {
    Picker picker = picker_start(pointing_trial(), PICK_HOVER_CANDIDATES);
    right_hand(&picker, 2, OPEN);
    assert_int_equal(logged(&picker).answer.kind, ANSWER_NONE);
    right_hand(&picker, 2, PRESS);
    assert_true(answer_equal(logged(&picker).answer, answer_item(2)));
    assert_true(last_presses.used[0]);

    right_hand(&picker, 3, HOLD);
    assert_int_equal(picker.pointed, 3);
    right_hand(&picker, 3, OPEN);
    assert_int_equal(picker.picked, 2);
}

TEST(a_press_on_no_candidate_is_left_for_grabbing_and_the_hand_stops_pointing) {
    Picker picker = picker_start(pointing_trial(), PICK_HOVER_ANY_ITEM);
    right_hand(&picker, 4, PRESS);
    assert_false(last_presses.used[0]);
    right_hand(&picker, 2, HOLD);
    assert_true(picker.pointed == NOT_FOUND && picker.picked == NOT_FOUND);
    right_hand(&picker, 2, OPEN);
    assert_true(picker.pointed == 2 && picker.picked == NOT_FOUND);
}

TEST(other_items_than_candidates_are_pointed_at_only_if_the_vis_asks) {
    Picker candidates = picker_start(pointing_trial(), PICK_HOVER_CANDIDATES);
    Picker any = picker_start(pointing_trial(), PICK_HOVER_ANY_ITEM);
    right_hand(&candidates, 0, OPEN);
    right_hand(&any, 0, OPEN);
    assert_true(candidates.pointed == NOT_FOUND && any.pointed == 0);
}

TEST(the_hand_that_came_first_points_but_either_picks) {
    Picker picker = picker_start(pointing_trial(), PICK_HOVER_CANDIDATES);
    run_frame(&picker, frame_of(on_item(1, OPEN), on_item(9, OPEN)));
    run_frame(&picker, frame_of(on_item(1, OPEN), on_item(3, OPEN)));
    assert_true(picker.hand == HAND_LEFT && picker.pointed == 1);
    run_frame(&picker, frame_of(on_item(1, OPEN), on_item(3, PRESS)));
    assert_true(picker.hand == HAND_RIGHT && picker.pointed == 3 && picker.picked == 3);
}

TEST(a_hand_vibrates_on_reaching_an_item_and_more_on_picking_it) {
    Picker picker = picker_start(pointing_trial(), PICK_HOVER_CANDIDATES);
    float reaching = right_hand(&picker, 1, OPEN).vibration[HAND_RIGHT];
    float staying = right_hand(&picker, 1, OPEN).vibration[HAND_RIGHT];
    OutputFrame picking = right_hand(&picker, 2, PRESS);
    assert_true(staying == 0 && reaching > 0 && picking.vibration[HAND_RIGHT] > reaching);
    assert_true(picking.vibration[HAND_LEFT] == 0);
}

TEST(a_pick_by_number_takes_only_candidates) {
    Picker picker = picker_start(pointing_trial(), PICK_HOVER_CANDIDATES);
    InputFrame input = {0};
    const double numbers[] = {3, 4, -1, 1.5, NAN};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        input_press(&input, (Press){.kind = PRESS_PICK, .hand = HAND_RIGHT, .value = numbers[i]});
    run_frame(&picker, input);
    assert_true(picker.picked == 3 && last_presses.used[0] && !last_presses.used[1]);
}

TEST(feedback_has_the_answer_and_the_truth_and_takes_no_pick) {
    Stimulus *stimulus = pointing_trial();
    assert_true(picker_start(stimulus, PICK_HOVER_ANY_ITEM).truth == NOT_FOUND);
    stimulus->revealed = true;
    stimulus->answer = answer_item(1);
    Picker picker = picker_start(stimulus, PICK_HOVER_ANY_ITEM);
    right_hand(&picker, 3, PRESS);
    assert_true(picker.picked == 1 && picker.truth == 2 && !last_presses.used[0]);
    MarkerState given = picker_marker_state(&picker, 1);
    MarkerState truth = picker_marker_state(&picker, 2);
    assert_true(given.wrong_answer && !given.true_answer);
    assert_true(truth.true_answer && !truth.wrong_answer);
    assert_true(marker_state_is_empty(picker_marker_state(&picker, 0)));
}

TEST(a_trial_with_a_slider_casts_no_ray_and_logs_nothing) {
    Picker picker = picker_start(&(Stimulus){0}, PICK_HOVER_CANDIDATES);
    finder_calls = 0;
    right_hand(&picker, 2, PRESS);
    assert_int_equal(finder_calls, 0);
    assert_int_equal(logged(&picker).scalar_count, 0);
}

TEST(replay_restores_what_was_pointed_at_and_picked) {
    Picker live = picker_start(pointing_trial(), PICK_HOVER_CANDIDATES);
    Picker replayed = live;
    right_hand(&live, 1, PRESS);
    right_hand(&live, 3, OPEN);
    VisState state = logged(&live);
    picker_log_pointed(&live, &state);
    picker_restore(&replayed, &state);
    picker_restore_pointed(&replayed, &state);
    assert_true(replayed.picked == 1 && replayed.pointed == 3);
}

TEST(the_nearest_sign_ahead_is_picked_from_up_to_twice_its_radius) {
    const RoundSign signs[] = {{xyz(0, 0, -1), 0.1F}, {xyz(0.3F, 0, -1), 0.1F}, {xyz(1, 0, 1), 1}};
    const struct {
        float x;
        size_t item;
    } cases[] = {{-0.21F, NOT_FOUND}, {-0.19F, 1}, {0.14F, 1}, {0.16F, 2}, {1, NOT_FOUND}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Picker picker = picker_start(pointing_trial(), PICK_HOVER_CANDIDATES);
        InputFrame input = frame_of(absent, (ScriptedHand){.trigger = PRESS, .x = cases[i].x});
        picker_update_signs(&picker, signs, COUNT_OF(signs), &input, &(OutputFrame){0});
        assert_int_equal(picker.picked, cases[i].item);
    }
}
