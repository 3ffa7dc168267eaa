#include "support/session.h"

TEST(response_time_runs_from_the_first_frame_to_the_second_click) {
    start(TRIALS(""));
    after_ms(100 * FRAME_MS);
    assert_int_equal(press(PRESS_TRIGGER), SCREEN_STIMULUS);
    after_ms(10 * FRAME_MS);
    assert_int_equal(press(PRESS_TRIGGER), SCREEN_ANSWER);
    assert_false(sitting.session.screen.shows_vis);
    press(PRESS_LEFT);
    press(PRESS_CONFIRM);
    Outcome outcome = last(RECORD_OUTCOME).outcome;
    assert_int_equal(outcome.status, ATTEMPT_DONE);
    assert_near(answer_as_number(outcome.answer), 49, 0);
    assert_int_equal(outcome.looked_until_ns - last(RECORD_ONSET).time_ns,
                     (111 * FRAME_MS + 1) * NS_PER_MS);
}

TEST(clicks_far_apart_in_time_or_in_space_are_grabs) {
    start(TRIALS(""));
    press(PRESS_TRIGGER);
    after_ms(600);
    assert_int_equal(press(PRESS_TRIGGER), SCREEN_STIMULUS);
    sitting.input.hands[HAND_RIGHT].grip.pose.position.x += 0.2F;
    assert_int_equal(press(PRESS_TRIGGER), SCREEN_STIMULUS);
}

TEST(a_double_click_works_at_two_frames_a_second) {
    start(TRIALS(""));
    press(PRESS_TRIGGER);
    sitting.input.display_ns += NS_PER_S;
    after_ms(1);
    assert_int_equal(press(PRESS_TRIGGER), SCREEN_ANSWER);
}

TEST(the_next_trial_waits_until_the_answer_is_on_the_disk) {
    start(TRIALS(""));
    sitting.disk_is_slow = true;
    answer();
    assert_int_equal(after_ms(5000), SCREEN_BLANK);
    sitting.disk_is_slow = false;
    assert_int_equal(after_ms(1), SCREEN_STIMULUS);
    assert_int_equal(sitting.session.screen.step->trial, 2);
}

TEST(only_practice_gets_feedback) {
    start(TRIALS("practice: {trials: 1}"));
    answer();
    assert_int_equal(after_ms(1000), SCREEN_FEEDBACK);
    press(PRESS_CONFIRM);
    assert_int_equal(after_ms(1000), SCREEN_STIMULUS);
    answer();
    assert_int_equal(after_ms(1000), SCREEN_STIMULUS);
}

TEST(taking_the_headset_off_pauses_and_the_trial_starts_again) {
    start(TRIALS(""));
    sitting.input.attending = false;
    assert_int_equal(after_ms(3000), SCREEN_PAUSED);
    assert_int_equal(last(RECORD_OUTCOME).outcome.status, ATTEMPT_INTERRUPTED);
    sitting.input.attending = true;
    assert_int_equal(after_ms(3000), SCREEN_PAUSED);
    int64_t back_ns = sitting.input.display_ns;
    press(PRESS_CONFIRM);
    assert_int_equal(after_ms(1000), SCREEN_STIMULUS);
    assert_true(last(RECORD_ONSET).step == 0 && last(RECORD_ONSET).time_ns > back_ns);
}

TEST(recentring_is_flagged_on_the_attempt_and_moves_the_anchor) {
    start(TRIALS(""));
    sitting.input.recentred = true;
    sitting.input.recentring = pose_at(xyz(2, 0, 0), 0, 0);
    sitting.input.head.pose.position.x = 2;
    after_ms(1);
    assert_at(sitting.session.screen.anchor.position, 2, 1.7F, 0);
    answer();
    assert_true(last(RECORD_OUTCOME).outcome.recentred);
}

TEST(a_rest_lasts_its_time_unless_the_experimenter_ends_it) {
    start("- rest: 2 s\n- rest: 5 min\n");
    after_ms(1900);
    press(PRESS_CONFIRM);
    assert_int_equal(sitting.session.screen.rest_left_s, 1);
    after_ms(200);
    press(PRESS_CONFIRM);
    assert_int_equal(sitting.session.screen.rest_left_s, 300);
    assert_int_equal(order(CONTROL_END_REST, 1), SCREEN_END);
}

TEST(two_presses_in_one_frame_pass_only_one_screen) {
    start("- say: One\n- say: Two\n");
    input_press(&sitting.input, (Press){PRESS_CONFIRM, .time_ns = sitting.input.display_ns + 1});
    press(PRESS_CONFIRM);
    assert_string_equal(sitting.session.screen.text, "Two");
}

TEST(samples_keep_to_a_grid_that_never_drifts_and_a_stall_leaves_a_gap) {
    start(TRIALS(""));
    after_ms(30000);
    sitting.input.display_ns += 45 * FRAME_MS * NS_PER_MS;
    after_ms(30000);
    answer();
    int64_t onset_ns = last(RECORD_ONSET).time_ns;
    size_t samples = 0;
    size_t off_grid = 0;
    for (const Record *r = sitting.records; r < sitting.records + sitting.count; r++) {
        if (r->kind != RECORD_POSE || !text_equal(r->sample.name, "head"))
            continue;
        samples++;
        assert_int_equal((r->time_ns - onset_ns) % (FRAME_MS * NS_PER_MS), 0);
        off_grid += llabs(r->time_ns - onset_ns - r->sample.index * 100 * NS_PER_MS) > 5500000;
    }
    assert_int_equal(last(RECORD_POSE).sample.index, 605);
    assert_int_equal(samples, 606 - 4);
    assert_in_range(off_grid, 0, 1); /* the first frame after the stall */
    assert_int_equal(last(RECORD_OUTCOME).outcome.dropped_frames, 45);
}

TEST(only_the_experimenter_ends_their_own_pause) {
    start(TRIALS(""));
    assert_int_equal(press(PRESS_PAUSE), SCREEN_PAUSED);
    press(PRESS_CONFIRM);
    assert_int_equal(after_ms(1000), SCREEN_STIMULUS);
    order(CONTROL_PAUSE, 1);
    press(PRESS_CONFIRM);
    assert_int_equal(after_ms(1000), SCREEN_PAUSED);
    assert_int_equal(order(CONTROL_RESUME, 1000), SCREEN_STIMULUS);
    assert_string_equal(attempts(), "1i1i");
}

TEST(a_redo_goes_back_one_trial_and_then_on_from_where_it_was) {
    start(TRIALS("repeat: 2, after: {per: condition, steps: [say: A, say: B]}"));
    answer();
    order(CONTROL_REDO, 1000);
    assert_false(session_allows(&sitting.session, CONTROL_REDO));
    answer();
    after_ms(1000);
    order(CONTROL_RESTART, 1000);
    answer();
    press(PRESS_CONFIRM);
    order(CONTROL_REDO, 1000);
    answer();
    assert_string_equal(sitting.session.screen.text, "B");
    assert_string_equal(attempts(), "1d1d2r2d2d");
}

TEST(a_skipped_trial_gets_an_attempt_even_if_it_was_never_shown) {
    start(TRIALS(""));
    order(CONTROL_SKIP, 1);
    order(CONTROL_PAUSE, 1);
    assert_int_equal(order(CONTROL_SKIP, 1000), SCREEN_PAUSED);
    assert_int_equal(order(CONTROL_RESUME, 2000), SCREEN_STIMULUS);
    assert_int_equal(sitting.session.screen.step->trial, 3);
    assert_string_equal(attempts(), "1s2s");
}

TEST(a_pause_during_feedback_does_not_repeat_the_answered_trial) {
    start(TRIALS("practice: {trials: 1}"));
    answer();
    order(CONTROL_PAUSE, 1);
    order(CONTROL_RESUME, 1000);
    assert_int_equal(sitting.session.screen.step->trial, 2);
}

TEST(a_pause_keeps_what_was_typed_and_a_rest_runs_on_through_it) {
    start("- ask: [{name: q, free_text: true, text: Q}]\n- rest: 10 s\n");
    input_press(&sitting.input,
                (Press){PRESS_TYPE, .time_ns = sitting.input.display_ns + 1, .text = "so far"});
    after_ms(1);
    order(CONTROL_PAUSE, 1);
    order(CONTROL_RESUME, 1);
    assert_string_equal(sitting.session.screen.form.text, "so far");
    press(PRESS_CONFIRM);
    order(CONTROL_PAUSE, 6500);
    order(CONTROL_RESUME, 30);
    assert_int_equal(sitting.session.screen.rest_left_s, 4);
}

TEST(a_spoken_answer_is_taken_only_once_the_slider_shows) {
    start(TRIALS(""));
    assert_false(session_control(&sitting.session, CONTROL_SPOKEN_ANSWER, "41"));
    press(PRESS_DONE);
    assert_false(session_control(&sitting.session, CONTROL_SPOKEN_ANSWER, "141"));
    order(CONTROL_SPOKEN_ANSWER, 1);
    assert_near(answer_as_number(last(RECORD_OUTCOME).outcome.answer), 41, 0);
}

TEST(a_stalled_disk_pauses_until_it_has_caught_up) {
    start(TRIALS(""));
    sitting.disk_is_stalled = true;
    after_ms(1);
    press(PRESS_CONFIRM);
    assert_false(session_allows(&sitting.session, CONTROL_RESUME));
    sitting.disk_is_stalled = false;
    assert_int_equal(after_ms(1000), SCREEN_PAUSED);
    press(PRESS_CONFIRM);
    assert_int_equal(after_ms(1000), SCREEN_STIMULUS);
    assert_string_equal(attempts(), "1i");
}

TEST(losing_the_controller_in_use_pauses_and_losing_the_idle_one_does_not) {
    start(TRIALS(""));
    HandInput *hands = sitting.input.hands;
    hands[HAND_LEFT] = hands[HAND_RIGHT];
    press(PRESS_TRIGGER);
    hands[HAND_LEFT].grip.flags = 0;
    assert_int_equal(after_ms(5000), SCREEN_STIMULUS);
    hands[HAND_LEFT].grip.flags = POSE_TRACKED;
    hands[HAND_RIGHT].grip.flags = 0;
    assert_int_equal(after_ms(1900), SCREEN_STIMULUS);
    assert_int_equal(after_ms(200), SCREEN_PAUSED);
    assert_int_equal(sitting.session.screen.pause, PAUSE_CONTROLLER);
}

/* Whatever is pressed and ordered, each trial ends with exactly one attempt that counts. */
TEST(no_sequence_of_controls_loses_or_doubles_a_trial) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        gsl_rng *random = random_stream(arena, seed, STREAM_CHECK, 0, 0);
        start(TRIALS("practice: {trials: 1, per: condition}, after: {per: condition, steps: [say: "
                     "A, rest: 1 s]}"));
        while (sitting.session.screen.kind != SCREEN_END) {
            static const PressKind presses[] = {PRESS_DONE, PRESS_UP, PRESS_CONFIRM, PRESS_CONFIRM,
                                                PRESS_PAUSE};
            sitting.disk_is_slow = random_index(random, 4) == 0;
            sitting.disk_is_stalled = random_index(random, 40) == 0;
            sitting.input.attending = random_index(random, 30) > 0;
            if (random_index(random, 6) == 0)
                session_control(
                    &sitting.session,
                    (ExperimenterControl)random_index(random, CONTROL_SPOKEN_ANSWER + 1), "41");
            press(presses[random_index(random, random_index(random, 8) ? 4 : 5)]);
            after_ms((int)random_index(random, 2) * 300);
        }
        int counting[7] = {0};
        int open = 0;
        for (const Record *r = sitting.records; r < sitting.records + sitting.count; r++) {
            open += (r->kind == RECORD_ONSET) - (r->kind == RECORD_OUTCOME);
            assert_in_range(open, r->kind == RECORD_POSE, 1);
            if (r->kind == RECORD_REDO)
                counting[sitting.schedule.steps[r->step].trial]--;
            if (r->kind == RECORD_OUTCOME &&
                (r->outcome.status == ATTEMPT_DONE || r->outcome.status == ATTEMPT_SKIPPED))
                counting[sitting.schedule.steps[r->step].trial]++;
        }
        assert_memory_equal(counting, ((int[]){0, 1, 1, 1, 1, 1, 1}), sizeof counting);
    }
}

TEST(an_exposure_ends_on_the_nearest_frame_and_no_press_cuts_it_short) {
    start(GIVEN("exposure_s: 0.5", ""));
    assert_int_equal(press(PRESS_DONE), SCREEN_STIMULUS);
    assert_int_equal(after_ms(43 * FRAME_MS), SCREEN_STIMULUS);
    assert_int_equal(after_ms(1), SCREEN_ANSWER);
    int64_t onset_ns = last(RECORD_ONSET).time_ns;
    press(PRESS_UP);
    press(PRESS_CONFIRM);
    assert_int_equal(last(RECORD_OUTCOME).outcome.looked_until_ns - onset_ns, 495 * NS_PER_MS);
}

TEST(at_its_time_limit_a_trial_is_done_without_an_answer_even_from_a_moved_slider) {
    start(GIVEN("time_limit_s: 2", ""));
    press(PRESS_DONE);
    press(PRESS_UP);
    assert_int_equal(after_ms(1950), SCREEN_ANSWER);
    assert_int_equal(after_ms(50), SCREEN_BLANK);
    Outcome outcome = last(RECORD_OUTCOME).outcome;
    assert_true(outcome.status == ATTEMPT_DONE && outcome.timed_out &&
                outcome.answer.kind == ANSWER_NONE && !outcome.passed);
}

/* The truth is 40. Returns the next trial's step. */
static const Step *say(const char *spoken) {
    press(PRESS_DONE);
    assert_true(session_control(&sitting.session, CONTROL_SPOKEN_ANSWER, spoken));
    after_ms(600);
    return sitting.session.screen.step;
}

TEST(practice_ends_after_enough_passes_in_a_row_and_a_resume_would_not_bring_it_back) {
    start(GIVEN("tolerance: 5", "practice: {trials: 8, until: 2, feedback: false}"));
    assert_int_equal(say("45")->trial, 2);
    assert_int_equal(say("46")->trial, 3);
    assert_int_equal(say("40")->trial, 4);
    assert_int_equal(say("35")->trial, 9);
    assert_int_equal(last(RECORD_STEP_DONE).step, 7);
}

TEST(the_end_of_a_sitting_finishes_the_session_at_the_next_step) {
    start("- end_sitting: Goodbye\n" TRIALS(""));
    press(PRESS_CONFIRM);
    after_ms(600);
    assert_true(sitting.session.finished && sitting.session.step == 1 &&
                !sitting.session.attempt_open);
    assert_int_equal(sitting.schedule.steps[1].sitting, 2);
}
