/* What pauses, gaps, lost tracking and held controls do to a session's times and answers. */
#include "support/session.h"

#include "study/session/frame_gap.h"
#include "study/session/scene.h"

static const SessionDesc as_in_a_headset = {.needs_test_press = true, .longest_gap_s = 2};

static int64_t frames_ns(int frames) {
    return (int64_t)frames * FRAME_MS * NS_PER_MS;
}

/* The details of all the events of one name. */
static const char *events(const char *name) {
    Text text = text_start(arena);
    for (const Record *r = sitting.records; r < sitting.records + sitting.count; r++)
        if (r->kind == RECORD_EVENT && text_equal(r->event.name, name))
            text_add(&text, "%s ",
                     r->event.detail ? r->event.detail : text_from_number(r->event.number).chars);
    return text.chars;
}

static ScreenKind after_a_gap_of(int frames) {
    sitting.input.display_ns += frames_ns(frames);
    return after_ms(1);
}

static void repeat(PressKind kind) {
    input_press(&sitting.input,
                (Press){kind, HAND_RIGHT, sitting.input.display_ns + 1, .value = 1});
    after_ms(1);
}

/* Returns for how many frames the form stayed in sight before the pause. */
static int interrupt(PauseReason why) {
    InputFrame *input = &sitting.input;
    if (why == PAUSE_EXPERIMENTER) {
        order(CONTROL_PAUSE, 0);
        return 0;
    }
    if (why == PAUSE_STALLED) {
        after_a_gap_of(2000);
        return 0;
    }
    if (why == PAUSE_ASKED) {
        press(PRESS_PAUSE);
        return 1;
    }
    input->attending = why != PAUSE_AWAY;
    input->head.flags = why == PAUSE_TRACKING ? POSE_VALID : POSE_TRACKED;
    input->hands[HAND_RIGHT].grip.flags = why == PAUSE_CONTROLLER ? POSE_VALID : POSE_TRACKED;
    sitting.disk_is_stalled = why == PAUSE_DISK;
    int frames = 1;
    for (; after_ms(1) != SCREEN_PAUSED; frames++)
        assert_true(frames < 1000);
    return frames;
}

static void put_right_and_resume(void) {
    sitting.input.attending = true;
    sitting.input.head.flags = sitting.input.hands[HAND_RIGHT].grip.flags = POSE_TRACKED;
    sitting.disk_is_stalled = false;
    after_ms(100);
    order(CONTROL_RESUME, 1);
}

TEST(every_pause_after_the_looking_resumes_on_the_answer_and_is_no_part_of_either_time) {
    for (PauseReason why = PAUSE_AWAY; why <= PAUSE_DISK; why++) {
        start_with((SessionDesc){.longest_gap_s = 2}, TRIALS(""));
        after_ms(727 * FRAME_MS);
        press(PRESS_DONE);
        press(PRESS_UP);
        int in_sight = interrupt(why);
        assert_int_equal(after_ms(30000), SCREEN_PAUSED);
        assert_int_equal(sitting.session.screen.pause, why);
        put_right_and_resume();
        assert_int_equal(sitting.session.screen.kind, SCREEN_ANSWER);
        after_ms(50 * FRAME_MS);
        press(PRESS_CONFIRM);

        Record record = last(RECORD_OUTCOME);
        assert_string_equal(attempts(), "1d");
        assert_string_equal(events("screen"), "blank stimulus answer paused answer blank ");
        assert_near(answer_as_number(record.outcome.answer), 60, 0);
        assert_int_equal(record.outcome.looked_until_ns - last(RECORD_ONSET).time_ns,
                         frames_ns(727) + NS_PER_MS);
        assert_int_equal(record.time_ns - record.outcome.looked_until_ns - record.outcome.paused_ns,
                         frames_ns(2 + in_sight + 50));
    }
}

TEST(every_pause_during_the_looking_interrupts_and_the_next_attempt_keeps_the_scene) {
    for (PauseReason why = PAUSE_AWAY; why <= PAUSE_DISK; why++) {
        start_with((SessionDesc){.longest_gap_s = 2}, TRIALS(""));
        assert_false(sitting.session.screen.scene_kept);
        interrupt(why);
        assert_int_equal(sitting.session.screen.pause, why);
        put_right_and_resume();
        assert_int_equal(after_ms(1000), SCREEN_STIMULUS);
        assert_string_equal(attempts(), "1i");
        assert_true(sitting.session.screen.scene_kept);
        assert_int_equal(order(CONTROL_RESTART, 1000), SCREEN_STIMULUS);
        assert_false(sitting.session.screen.scene_kept);
    }
}

TEST(a_scene_is_not_kept_for_another_trial) {
    start(TRIALS(""));
    answer();
    after_ms(1000);
    for (ExperimenterControl control = CONTROL_REDO; control <= CONTROL_SKIP; control++) {
        order(CONTROL_PAUSE, 1);
        order(control, 1);
        assert_int_equal(order(CONTROL_RESUME, 2000), SCREEN_STIMULUS);
        assert_false(sitting.session.screen.scene_kept);
    }
}

TEST(a_trial_can_be_restarted_or_skipped_while_its_answer_is_paused) {
    start(TRIALS(""));
    for (int i = 0; i < 2; i++) {
        press(PRESS_DONE);
        order(CONTROL_PAUSE, 1);
        assert_int_equal(order(i ? CONTROL_SKIP : CONTROL_RESTART, 1000), SCREEN_PAUSED);
        assert_int_equal(order(CONTROL_RESUME, 1000), SCREEN_STIMULUS);
    }
    assert_string_equal(attempts(), "1r1s");
}

TEST(a_time_limit_stands_still_while_the_answer_is_paused) {
    start(GIVEN("time_limit_s: 2", ""));
    after_ms(1000);
    press(PRESS_DONE);
    assert_int_equal(order(CONTROL_PAUSE, 60000), SCREEN_PAUSED);
    assert_int_equal(order(CONTROL_RESUME, 950), SCREEN_ANSWER);
    assert_int_equal(after_ms(100), SCREEN_BLANK);
    assert_true(last(RECORD_OUTCOME).outcome.timed_out);
}

TEST(a_question_is_timed_only_while_it_can_be_seen) {
    start_with(as_in_a_headset, "- ask: [{name: q, likert: 5, text: Q}]\n");
    after_ms(300 * FRAME_MS);
    order(CONTROL_PAUSE, 9000);
    order(CONTROL_RESUME, 1);
    sitting.input.attending = false;
    after_ms(9000);
    sitting.input.attending = true;
    after_ms(1);
    after_a_gap_of(2000);
    press(PRESS_RIGHT);
    press(PRESS_CONFIRM);
    Record record = last(RECORD_ANSWER);
    /* One frame passed before the headset was found to be off, and one for the first press. */
    assert_int_equal(record.time_ns - record.answer.asked_ns - record.answer.paused_ns,
                     frames_ns(302) + NS_PER_MS);
}

TEST(a_direction_that_is_held_moves_neither_the_next_form_nor_the_same_one_after_a_pause) {
    start("- ask: [{name: q, likert: 9, text: Q}, {name: r, likert: 9, text: R}]\n");
    const Form *form = &sitting.session.screen.form;
    press(PRESS_RIGHT);
    repeat(PRESS_RIGHT);
    assert_int_equal(form->cursor, 5);
    press(PRESS_CONFIRM);
    repeat(PRESS_RIGHT);
    assert_string_equal(sitting.session.screen.text, "R");
    assert_false(form->touched);
    press(PRESS_RIGHT);
    order(CONTROL_PAUSE, 1);
    order(CONTROL_RESUME, 1);
    repeat(PRESS_RIGHT);
    assert_int_equal(form->cursor, 4);

    /* When the focus comes back, a stick that is held looks like one that has just been pushed. */
    sitting.input.attending = false;
    after_ms(1);
    sitting.input.attending = true;
    press(PRESS_RIGHT);
    repeat(PRESS_RIGHT);
    assert_int_equal(form->cursor, 4);
}

TEST(a_stick_that_is_held_from_the_looking_leaves_the_slider_alone) {
    start(TRIALS(""));
    press(PRESS_RIGHT);
    press(PRESS_DONE);
    for (int i = 0; i < 100; i++)
        repeat(PRESS_RIGHT);
    assert_int_equal(press(PRESS_CONFIRM), SCREEN_ANSWER);
    assert_near(sitting.session.screen.form.value, 50, 0);
}

TEST(a_press_that_is_older_than_a_screen_does_not_pass_it) {
    start("- say: One\n- say: Two\n");
    press(PRESS_CONFIRM);
    input_press(&sitting.input,
                (Press){PRESS_CONFIRM, HAND_RIGHT, sitting.session.screen.since_ns - 1});
    after_ms(100);
    assert_string_equal(sitting.session.screen.text, "Two");
}

TEST(a_vis_gets_no_control_that_was_held_when_it_appeared) {
    start(TRIALS(""));
    HandInput *hand = &sitting.input.hands[HAND_RIGHT];
    HandInput idle = *hand;
    HandInput busy = idle;
    busy.trigger_held = busy.squeeze_held = busy.turn_held = true;
    busy.stick.y = busy.climb = 1;
    *hand = busy;
    order(CONTROL_RESTART, 1000);
    for (int afresh = 0; afresh < 2; afresh++) {
        HandInput got = scene_input(&sitting.session).hands[HAND_RIGHT];
        assert_near(got.stick.y + got.climb, 2 * afresh, 0);
        assert_int_equal(got.trigger_held + got.squeeze_held + got.turn_held, 3 * afresh);
        *hand = idle;
        after_ms(1);
        *hand = busy;
        after_ms(1);
    }
}

TEST(a_long_gap_interrupts_even_if_its_frame_would_have_ended_the_looking) {
    start_with((SessionDesc){.longest_gap_s = 2}, TRIALS(""));
    assert_int_equal(after_a_gap_of(181), SCREEN_STIMULUS); /* 1.991 s late */
    input_press(&sitting.input, (Press){PRESS_DONE, HAND_RIGHT, sitting.input.display_ns + 1});
    assert_int_equal(after_a_gap_of(182), SCREEN_PAUSED);
    assert_string_equal(attempts(), "1i");
    assert_string_equal(events("paused"), "stalled ");
}

TEST(a_runtime_that_says_that_it_has_stalled_is_not_taken_for_a_headset_that_is_off) {
    start(TRIALS(""));
    sitting.input = (InputFrame){.display_ns = sitting.input.display_ns, .stalled = true};
    after_ms(5000);
    assert_string_equal(events("paused"), "stalled ");
}

TEST(drawing_in_software_may_leave_longer_gaps) {
    assert_near(frame_gap_limit_s("NVIDIA GeForce RTX 3070/PCIe/SSE2"), 2, 0);
    assert_near(frame_gap_limit_s("llvmpipe (LLVM 15.0.6, 256 bits)"), 10, 0);
}

TEST(a_head_or_a_hand_that_is_only_estimated_pauses_after_two_seconds) {
    for (int head = 0; head < 2; head++) {
        start(TRIALS(""));
        TrackedPose *part = head ? &sitting.input.head : &sitting.input.hands[HAND_RIGHT].grip;
        part->flags = POSE_VALID | POSE_ORIENTATION_TRACKED;
        assert_int_equal(after_ms(1950), SCREEN_STIMULUS);
        assert_int_equal(after_ms(100), SCREEN_PAUSED);
        assert_string_equal(events(head ? "head-tracking" : "right-tracking"), "gained lost ");
        assert_string_equal(events("paused"), head ? "tracking " : "controller ");
    }
}

TEST(tracking_that_is_lost_between_trials_costs_no_attempt) {
    for (int head = 0; head < 2; head++) {
        start(TRIALS(""));
        answer();
        (head ? &sitting.input.head : &sitting.input.hands[HAND_RIGHT].grip)->flags = POSE_VALID;
        assert_int_equal(after_ms(1900), SCREEN_BLANK);
        assert_int_equal(after_ms(200), SCREEN_PAUSED);
        assert_string_equal(attempts(), "1d");
    }
}

TEST(no_trial_starts_before_a_tracked_controller_has_been_pressed) {
    start_with(as_in_a_headset, TRIALS(""));
    assert_int_equal(after_ms(5000), SCREEN_TEST_PRESS);
    input_press(&sitting.input,
                (Press){PRESS_CONFIRM, HAND_RIGHT, sitting.input.display_ns + 1, .by_key = true});
    assert_int_equal(after_ms(1000), SCREEN_TEST_PRESS);
    TrackedPose *grip = &sitting.input.hands[HAND_RIGHT].grip;
    grip->flags = POSE_VALID;
    assert_int_equal(press(PRESS_TRIGGER), SCREEN_TEST_PRESS);
    grip->flags = POSE_TRACKED;
    press(PRESS_TRIGGER);
    assert_int_equal(after_ms(1000), SCREEN_STIMULUS);
    assert_int_equal(last(RECORD_ONSET).step, 0);
    answer();
    assert_int_equal(after_ms(1000), SCREEN_STIMULUS);

    grip->flags = 0;
    assert_int_equal(after_ms(3000), SCREEN_PAUSED);
    assert_int_equal(order(CONTROL_RESUME, 5000), SCREEN_TEST_PRESS);
}

TEST(a_controller_that_has_passed_a_message_needs_no_test_press) {
    start_with(as_in_a_headset, "- say: Hello\n" TRIALS(""));
    press(PRESS_CONFIRM);
    assert_int_equal(after_ms(1000), SCREEN_STIMULUS);
}

TEST(dropped_frames_are_counted_against_the_rate_of_the_time) {
    static const int rates_hz[] = {120, 72, 120};
    start(TRIALS(""));
    InputFrame *input = &sitting.input;
    for (size_t i = 0; i < COUNT_OF(rates_hz); i++) {
        for (int frame = 0; frame < 100; frame++) {
            /* A frame follows the one before by that one's period. One of each rate is dropped. */
            input->display_ns += input->period_ns * (frame == 50 ? 2 : 1);
            input->period_ns = NS_PER_S / rates_hz[i];
            session_update(&sitting.session, input);
        }
    }
    answer();
    assert_int_equal(last(RECORD_OUTCOME).outcome.dropped_frames, 3);
    assert_string_equal(events("refresh-rate"), "120 72 120 ");
}

/* The participant has walked 1 m to the right. The runtime then puts its origin under them, and
 * turns it to the left by a right angle. */
TEST(when_the_origin_moves_the_recorded_head_stays_and_the_scene_comes_to_it) {
    start(TRIALS(""));
    InputFrame *input = &sitting.input;
    input->head.pose = pose_at(xyz(0, 1.7F, 0), 0, 0);
    input->recentred = true;
    input->recentring = pose_inverse(pose_at(xyz(1, 0, 0), 90, 0));
    after_ms(1);
    Record move = last(RECORD_SCENE_MOVE);
    assert_string_equal(move.move.cause, "runtime");
    assert_at(move.move.origin.position, 1, 0, 0);
    assert_at(pose_point(move.move.scene, xyz(0, 1.7F, -2)), -1, 1.7F, 0);

    VisState vis = {.arena = arena};
    vis_state_add_object(&vis, "map", pose_at(xyz(0, 1.7F, -2), 0, 0));
    for (int sample = 0; sample < 2; sample++) {
        input->display_ns += 100 * NS_PER_MS;
        session_update(&sitting.session, input);
        session_observe(&sitting.session, input, &vis);
        const Record *map = &sitting.records[sitting.count - 1];
        assert_at(map[-3].sample.pose.pose.position, 1, 1.7F, 0);
        assert_at(map->sample.pose.pose.position, -1, 1.7F, 0);
        assert_int_equal(pose_is_tracked(map->sample.pose), sample > 0);
    }
}

TEST(coming_back_to_an_exploration_moves_its_scene_and_does_not_show_it_afresh) {
    start("- explore: {with: {condition: a}, text: Try}\n");
    const Screen *screen = &sitting.session.screen;
    size_t placement = screen->placement;
    sitting.input.attending = false;
    after_ms(1000);
    sitting.input.attending = true;
    sitting.input.head.pose.position.z = 3;
    assert_int_equal(after_ms(1), SCREEN_EXPLORE);
    assert_int_equal(screen->placement, placement);
    assert_at(screen->scene_pose.position, 0, 0, 3);
    press(PRESS_PAUSE);
    press(PRESS_CONFIRM);
    assert_int_equal(after_ms(100), SCREEN_EXPLORE);
    assert_true(screen->scene_kept);
}
