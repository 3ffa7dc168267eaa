#include "study/session/interruptions.h"

#include "base/os/clock.h"
#include "study/session/transitions.h"

#include <math.h>

static const double end_screen_s = 6;
/* A controller is often out of sight for less than this, as when the hand passes behind the body.
 */
static const double controller_lost_s = 2;

static void update_time(Session *session, const InputFrame *input) {
    Screen *screen = &session->screen;
    if (screen->kind == SCREEN_STIMULUS && input->period_ns > 0) {
        int64_t frames = (input->display_ns - session->last_display_ns + input->period_ns / 2) /
                         input->period_ns;
        session->outcome.dropped_frames += frames > 1 ? (size_t)(frames - 1) : 0;
    }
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
                       pose_is_valid(input->hands[hand].grip));
    }
    log_if_changed(session, "head-tracking", &session->head_tracked,
                   input->head.flags == POSE_TRACKED);
    log_if_changed(session, "focus", &session->attending, input->attending);
    if (input->recentred)
        transition_recentre(session, "runtime");
}

/* A controller that lies unused on the desk may switch itself off without stopping anything. */
static bool controller_is_lost(Session *session, const InputFrame *input) {
    for (const Press *press = input->presses; press < input->presses + input->press_count; press++)
        if (session->hands_tracked[press->hand] &&
            (press->kind == PRESS_TRIGGER || press->kind == PRESS_CONFIRM))
            session->hand_in_use = press->hand;
    bool there = session->hand_in_use == NOT_FOUND
                     ? session->hands_tracked[HAND_LEFT] || session->hands_tracked[HAND_RIGHT]
                     : session->hands_tracked[session->hand_in_use];
    if (there)
        session->hand_seen_ns = input->display_ns;
    if (session->hand_seen_ns == 0 || !session->attempt_open ||
        s_from_ns(input->display_ns - session->hand_seen_ns) < controller_lost_s)
        return false;
    session->hand_seen_ns = 0;
    session->hand_in_use = NOT_FOUND;
    return true;
}

void interruptions_update(Session *session, const InputFrame *input) {
    Screen *screen = &session->screen;
    session->head = input->head;
    update_time(session, input);
    log_device_changes(session, input);
    RecordSink sink = session->desc.sink;
    bool stalled = sink.stalled && sink.stalled(sink.self);
    /* Nobody should come back to a trial that has started without them. */
    bool trial_near =
        session->attempt_open || (screen->kind == SCREEN_BLANK && screen->since_ns != 0);
    if (stalled && (session->attempt_open || session->await != AWAIT_NOTHING)) {
        transition_to_pause(session, PAUSE_DISK);
    } else if (!stalled && screen->kind == SCREEN_PAUSED && screen->pause == PAUSE_DISK) {
        session_log_event(session, "disk", "recovered");
        screen->pause = PAUSE_AWAY;
        screen->revision++;
    } else if (!input->attending && trial_near) {
        transition_to_pause(session, PAUSE_AWAY);
    } else if (controller_is_lost(session, input)) {
        transition_to_pause(session, PAUSE_CONTROLLER);
    }
}
