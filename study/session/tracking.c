#include "study/session/tracking.h"

#include "base/os/clock.h"

/* A controller is often out of sight for less than this, as when the hand passes behind the body.
 * The head is given as long. */
static const double tracking_lost_s = 2;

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

void tracking_update(Session *session, const InputFrame *input) {
    log_device_changes(session, input);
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

bool tracking_head_is_lost(const Session *session) {
    return is_lost(session, session->head_seen_ns);
}

bool tracking_controller_is_lost(const Session *session) {
    return is_lost(session, session->hand_seen_ns);
}

void tracking_forget_controller(Session *session) {
    session->hand_seen_ns = 0;
    session->hand_in_use = NOT_FOUND;
    session->controller_tested = false;
}

bool tracking_allows_trial(const Session *session) {
    return session->head_tracked && (session->hand_seen_ns == 0 || hand_is_tracked(session));
}
