#include "support/study.h"

#include "base/clock.h"
#include "study/session.h"

enum { FRAME_MS = 11 };
#define TRIALS(keys) "- block: {cross: [condition], task: {kind: comparison}, " keys "}\n"

static struct {
    Schedule schedule;
    Session session;
    InputFrame input;
    Record *records;
    size_t count;
    bool disk_is_slow;
} sitting;

static void keep(void *self, const Record *record) {
    (void)self;
    ARENA_PUSH(arena, sitting.records, sitting.count, *record);
}

static bool is_durable(void *self) {
    (void)self;
    return !sitting.disk_is_slow;
}

static const Stimulus *any_stimulus(void *self, size_t step) {
    static const Stimulus stimulus = {.truth = 40};
    (void)self, (void)step;
    return &stimulus;
}

static ScreenKind after_ms(int ms) {
    for (; ms > 0; ms -= FRAME_MS) {
        sitting.input.display_ns += FRAME_MS * NS_PER_MS;
        session_update(&sitting.session, &sitting.input);
        session_observe(&sitting.session, &sitting.input, &(VisState){0});
        sitting.input.press_count = 0;
        sitting.input.recentred = false;
    }
    return sitting.session.screen.kind;
}

/* A millisecond after the last frame. */
static ScreenKind press(PressKind kind) {
    input_press(&sitting.input, (Press){kind, HAND_RIGHT, sitting.input.display_ns + NS_PER_MS});
    return after_ms(1);
}

static void start(const char *procedure) {
    const Protocol *protocol =
        protocol_of(text_format(arena, PREAMBLE "procedure:\n%s", procedure));
    memset(&sitting, 0, sizeof sitting);
    sitting.schedule = schedule_make(protocol, 1, arena);
    TrackedPose head = {pose_at(xyz(0, 1.7F, 0), 0, 0), POSE_TRACKED};
    sitting.input = (InputFrame){NS_PER_S, FRAME_MS * NS_PER_MS, true, .head = head};
    sitting.input.hands[HAND_RIGHT] = (HandInput){DEVICE_INDEX, head, head};
    session_start(&sitting.session, &(SessionDesc){&sitting.schedule, .stimuli = {any_stimulus},
                                                   .sink = {keep, is_durable}});
    while (after_ms(1) == SCREEN_BLANK) {
    }
}

static Record last(RecordKind kind) {
    for (size_t i = sitting.count; i-- > 0;)
        if (sitting.records[i].kind == kind)
            return sitting.records[i];
    fail();
    return (Record){0};
}

static void answer(void) {
    assert_int_equal(press(PRESS_DONE), SCREEN_ANSWER);
    press(PRESS_UP);
    press(PRESS_CONFIRM);
}

TEST(response_time_runs_from_the_first_frame_to_the_second_click) {
    start(TRIALS(""));
    after_ms(100 * FRAME_MS);
    assert_int_equal(press(PRESS_TRIGGER), SCREEN_STIMULUS);
    after_ms(10 * FRAME_MS);
    assert_int_equal(press(PRESS_TRIGGER), SCREEN_ANSWER);
    assert_null(sitting.session.screen.stimulus);
    press(PRESS_LEFT);
    press(PRESS_CONFIRM);
    Outcome outcome = last(RECORD_OUTCOME).outcome;
    assert_true(outcome.done);
    assert_near(outcome.answer, 49, 0);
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
    assert_false(last(RECORD_OUTCOME).outcome.done);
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
    assert_int_equal(press(PRESS_END_REST), SCREEN_END);
}

TEST(two_presses_in_one_frame_pass_only_one_screen) {
    start("- say: One\n- say: Two\n");
    input_press(&sitting.input, (Press){PRESS_CONFIRM});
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
