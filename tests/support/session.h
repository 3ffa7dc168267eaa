/* A session that a test drives frame by frame, with a tracked head and right hand. Its records are
 * kept in `sitting`. */
#pragma once

#include "support/study.h"

#include "base/os/clock.h"
#include "study/session/session.h"

enum { FRAME_MS = 11 };
#define TRIALS(keys) "- block: {cross: [condition], task: {kind: comparison}, " keys "}\n"
#define GIVEN(task, keys) "- block: {cross: [condition], task: {kind: given, " task "}, " keys "}\n"

static struct {
    Schedule schedule;
    Session session;
    InputFrame input;
    Record *records;
    size_t count;
    bool disk_is_slow, disk_is_stalled;
} sitting;

static inline void keep(void *self, const Record *record) {
    (void)self;
    ARENA_PUSH(arena, sitting.records, sitting.count, *record);
}

static inline bool is_durable(void *self) {
    (void)self;
    return !sitting.disk_is_slow;
}

static inline bool is_stalled(void *self) {
    (void)self;
    return sitting.disk_is_stalled;
}

/* Every trial is answered on a slider, and its truth is 40. */
static inline const Trial *any_trial(void *self, size_t step) {
    (void)self;
    Trial *trial = ARENA_NEW(arena, Trial, 1);
    *trial = step_trial(sitting.schedule.protocol, &sitting.schedule.steps[step], arena);
    trial->stimulus.truth = answer_number(40);
    trial->stimulus.prompt = trial->task ? settings_text(&trial->task_settings, "prompt") : NULL;
    return trial;
}

static inline ScreenKind after_ms(int ms) {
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
static inline ScreenKind press(PressKind kind) {
    input_press(&sitting.input, (Press){kind, HAND_RIGHT, sitting.input.display_ns + NS_PER_MS});
    return after_ms(1);
}

/* Runs up to the first screen. Only the options of `desc` count. */
static inline void start_with(SessionDesc desc, const char *procedure) {
    const Protocol *protocol =
        protocol_of(text_format(arena, PREAMBLE "procedure:\n%s", procedure));
    memset(&sitting, 0, sizeof sitting);
    sitting.schedule = schedule_make(protocol, 1, arena);
    TrackedPose head = {pose_at(xyz(0, 1.7F, 0), 0, 0), POSE_TRACKED};
    sitting.input = (InputFrame){NS_PER_S, FRAME_MS * NS_PER_MS, true, .head = head};
    sitting.input.hands[HAND_RIGHT] = (HandInput){DEVICE_INDEX, head, head};
    desc.schedule = &sitting.schedule;
    desc.trials = (TrialSource){.take = any_trial};
    desc.sink = (RecordSink){.put = keep, .durable = is_durable, .stalled = is_stalled};
    session_start(&sitting.session, &desc);
    while (after_ms(1) == SCREEN_BLANK) {
    }
}

static inline void start(const char *procedure) {
    start_with((SessionDesc){0}, procedure);
}

static inline Record last(RecordKind kind) {
    for (size_t i = sitting.count; i-- > 0;)
        if (sitting.records[i].kind == kind)
            return sitting.records[i];
    fail();
    return (Record){0};
}

static inline ScreenKind order(ExperimenterControl control, int then_ms) {
    assert_true(session_control(&sitting.session, control, "41"));
    return after_ms(then_ms);
}

static inline void answer(void) {
    assert_int_equal(press(PRESS_DONE), SCREEN_ANSWER);
    press(PRESS_UP);
    press(PRESS_CONFIRM);
}

/* The trial and the first letter of the status of each attempt so far. */
static inline const char *attempts(void) {
    Text text = text_start(arena);
    for (const Record *r = sitting.records; r < sitting.records + sitting.count; r++)
        if (r->kind == RECORD_OUTCOME)
            text_add(&text, "%zu%c", sitting.schedule.steps[r->step].trial,
                     "idsr"[r->outcome.status]);
    return text.chars;
}
