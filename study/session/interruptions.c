#include "study/session/interruptions.h"

#include "base/os/clock.h"
#include "study/session/transitions.h"

#include <math.h>

static const double end_screen_s = 6;
/* A controller is often out of sight for less than this, as when the hand passes behind the body.
 * The head is given as long. */
static const double tracking_lost_s = 2;

static bool follows_a_gap(const Session *session, const InputFrame *input) {
    double late_s = s_from_ns(input->display_ns - session->last_display_ns - input->period_ns);
    return session->desc.longest_gap_s > 0 && session->frames > 0 &&
           late_s > session->desc.longest_gap_s;
}

/* The interval in which the rate changes is judged by the slower of the two rates. */
static void count_dropped_frames(Session *session, const InputFrame *input) {
    if (input->period_ns <= 0)
        return;
    int64_t period_ns =
        input->period_ns > session->period_ns ? input->period_ns : session->period_ns;
    int64_t frames = (input->display_ns - session->last_display_ns + period_ns / 2) / period_ns;
    if (session->screen.kind == SCREEN_STIMULUS && frames > 1)
        session->outcome.dropped_frames += (size_t)(frames - 1);
    if (session->period_ns > 0 && input->period_ns != session->period_ns)
        session_record(session, input->display_ns,
                       (Record){.kind = RECORD_EVENT,
                                .event = {.name = "refresh-rate",
                                          .number = round(1 / s_from_ns(input->period_ns))}});
    session->period_ns = input->period_ns;
}

static void update_time(Session *session, const InputFrame *input, bool gap) {
    Screen *screen = &session->screen;
    count_dropped_frames(session, input);
    bool shows_form = screen->kind == SCREEN_ANSWER || screen->kind == SCREEN_QUESTION;
    if (!shows_form || !session->attending || gap)
        session->paused_ns += input->display_ns - session->last_display_ns;
    session->last_display_ns = input->display_ns;
    session->frames++;
    if (screen->kind == SCREEN_REST) {
        double rested_s = s_from_ns(input->display_ns - session->begun_ns);
        int64_t left_s = (int64_t)fmax(0, ceil(screen->step->entry->rest_s - rested_s));
        screen->revision += left_s != screen->rest_left_s;
        screen->rest_left_s = left_s;
    }
    if (screen->kind == SCREEN_END &&
        s_from_ns(input->display_ns - screen->since_ns) >= end_screen_s)
        session->finished = true;
}

static void log_if_changed(const Session *session, const char *name, bool *had, bool has) {
    if (has != *had)
        session_log_event(session, name, has ? "gained" : "lost");
    *had = has;
}

static void log_device_changes(Session *session, const InputFrame *input) {
    static const char *const changed[HAND_COUNT] = {"left-device", "right-device"};
    static const char *const tracking[HAND_COUNT] = {"left-tracking", "right-tracking"};
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        if (input->hands[hand].device != session->devices[hand])
            session_log_event(session, changed[hand], device_name(input->hands[hand].device));
        session->devices[hand] = input->hands[hand].device;
        log_if_changed(session, tracking[hand], &session->hands_tracked[hand],
                       pose_is_tracked(input->hands[hand].grip));
    }
    log_if_changed(session, "head-tracking", &session->head_tracked, pose_is_tracked(input->head));
    log_if_changed(session, "focus", &session->attending, input->attending);
}

/* A controller that lies unused on the desk may switch itself off without stopping anything. */
static bool hand_is_tracked(const Session *session) {
    if (session->hand_in_use != NOT_FOUND)
        return session->hands_tracked[session->hand_in_use];
    return session->hands_tracked[HAND_LEFT] || session->hands_tracked[HAND_RIGHT];
}

static void update_tracking(Session *session, const InputFrame *input) {
    for (const Press *press = input->presses; press < input->presses + input->press_count;
         press++) {
        if (session->hands_tracked[press->hand] && !press->by_key &&
            (press->kind == PRESS_TRIGGER || press->kind == PRESS_CONFIRM)) {
            session->hand_in_use = press->hand;
            session->controller_tested = true;
        }
    }
    if (input->hands[HAND_RIGHT].device == DEVICE_MOUSE)
        session->controller_tested = true;
    /* Time without the focus does not count, since a runtime then gives no hands. */
    if (hand_is_tracked(session) || (session->hand_seen_ns != 0 && !input->attending))
        session->hand_seen_ns = input->display_ns;
    if (session->head_tracked || session->frames == 1 || !input->attending ||
        session->screen.kind == SCREEN_PAUSED)
        session->head_seen_ns = input->display_ns;
}

static bool is_lost(const Session *session, int64_t seen_ns) {
    return seen_ns != 0 && s_from_ns(session->last_display_ns - seen_ns) >= tracking_lost_s;
}

static void pause_if_interrupted(Session *session, const InputFrame *input, bool gap) {
    if (gap || input->stalled) {
        transition_to_pause(session, PAUSE_STALLED);
    } else if (!input->attending) {
        transition_to_pause(session, PAUSE_AWAY);
    } else if (is_lost(session, session->head_seen_ns)) {
        transition_to_pause(session, PAUSE_TRACKING);
    } else if (is_lost(session, session->hand_seen_ns)) {
        session->hand_seen_ns = 0;
        session->hand_in_use = NOT_FOUND;
        session->controller_tested = false;
        transition_to_pause(session, PAUSE_CONTROLLER);
    }
}

bool interruptions_update(Session *session, const InputFrame *input) {
    Screen *screen = &session->screen;
    bool gap = follows_a_gap(session, input);
    bool returning = input->attending && (gap || !session->attending);
    update_time(session, input, gap);
    log_device_changes(session, input);
    update_tracking(session, input);
    RecordSink sink = session->desc.sink;
    bool disk_stalled = sink.stalled && sink.stalled(sink.self);
    /* Nobody should come back to a trial that has started without them. */
    bool trial_near =
        session_in_attempt(session) || (screen->kind == SCREEN_BLANK && screen->since_ns != 0);
    if (disk_stalled && (session_in_attempt(session) || session->await != AWAIT_NOTHING)) {
        transition_to_pause(session, PAUSE_DISK);
    } else if (!disk_stalled && screen->kind == SCREEN_PAUSED && screen->pause == PAUSE_DISK) {
        session_log_event(session, "disk", "recovered");
        screen->pause = PAUSE_AWAY;
        screen->revision++;
    } else if (trial_near) {
        pause_if_interrupted(session, input, gap);
    }
    return returning;
}

bool interruptions_allow_trial(const Session *session) {
    return session->head_tracked && (session->hand_seen_ns == 0 || hand_is_tracked(session));
}
