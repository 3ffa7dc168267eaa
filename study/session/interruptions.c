#include "study/session/interruptions.h"

#include "base/os/clock.h"
#include "study/session/frame_gap.h"
#include "study/session/tracking.h"
#include "study/session/transitions.h"

#include <math.h>

static const double end_screen_s = 6;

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
    if (session->screen.kind == SCREEN_STIMULUS)
        session->outcome.dropped_frames +=
            frame_gap_dropped(input->display_ns - session->last_display_ns, period_ns);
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

static void pause_if_interrupted(Session *session, const InputFrame *input, bool gap) {
    if (gap || input->stalled) {
        transition_to_pause(session, PAUSE_STALLED);
    } else if (!input->attending) {
        transition_to_pause(session, PAUSE_AWAY);
    } else if (tracking_head_is_lost(session)) {
        transition_to_pause(session, PAUSE_TRACKING);
    } else if (tracking_controller_is_lost(session)) {
        tracking_forget_controller(session);
        transition_to_pause(session, PAUSE_CONTROLLER);
    }
}

bool interruptions_update(Session *session, const InputFrame *input) {
    Screen *screen = &session->screen;
    bool gap = follows_a_gap(session, input);
    bool returning = input->attending && (gap || !session->attending);
    update_time(session, input, gap);
    tracking_update(session, input);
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
