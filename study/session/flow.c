#include "study/session/flow.h"

#include "base/clock.h"

#include <math.h>

const Protocol *flow_protocol(const Session *session) {
    return session->desc.schedule->protocol;
}

const Step *flow_step(const Session *session) {
    const Schedule *schedule = session->desc.schedule;
    return session->step < schedule->count ? &schedule->steps[session->step] : NULL;
}

void flow_put(const Session *session, int64_t time_ns, Record record) {
    record.time_ns = time_ns;
    record.step = session->step;
    session->desc.sink.put(session->desc.sink.self, &record);
}

void flow_note(const Session *session, const char *name, const char *detail) {
    flow_put(session, session->last_display_ns,
             (Record){.kind = RECORD_EVENT, .event = {name, detail}});
}

void flow_place_afresh(Session *session) {
    if (pose_is_valid(session->head))
        session->screen.anchor = pose_levelled(session->head.pose);
    session->screen.showing++;
    session->screen.revision++;
}

void flow_show(Session *session, ScreenKind kind) {
    Screen *screen = &session->screen;
    const Step *step = flow_step(session);
    bool has_vis = kind == SCREEN_EXPLORE || kind == SCREEN_STIMULUS || kind == SCREEN_FEEDBACK;
    screen->kind = kind;
    screen->step = step;
    screen->stimulus = has_vis ? session->stimulus : NULL;
    screen->since_ns = session->last_display_ns;
    screen->title = screen->text = "";
    if (kind == SCREEN_SAY || kind == SCREEN_REST || kind == SCREEN_EXPLORE) {
        screen->title = varying_at(&step->item->title, step->levels)->value.text;
        screen->text = varying_at(&step->item->text, step->levels)->value.text;
    } else if (kind == SCREEN_QUESTION) {
        screen->text = step->question->text;
    } else if (kind == SCREEN_STIMULUS || kind == SCREEN_ANSWER) {
        Settings task = settings_at(&step->item->block->task_settings, step->levels);
        screen->text =
            session->stimulus->prompt ? session->stimulus->prompt : settings_text(&task, "prompt");
    }
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        session->last_click[hand].time_ns = 0;
    session->await = AWAIT_NOTHING;
    flow_place_afresh(session);
    flow_note(session, "screen", screen_name(kind));
}

/* One panel stays up until the next replaces it, which spares the eyes a flash. */
void flow_await(Session *session) {
    if (step_shows_vis(flow_step(session)) || session->screen.stimulus ||
        session->screen.kind == SCREEN_ANSWER)
        flow_show(session, SCREEN_BLANK);
    session->await = AWAIT_STEP;
}

static void advance(Session *session) {
    session->step = session->step < session->frontier ? session->frontier : session->step + 1;
    session->frontier = session->step;
    session->skipping = false;
}

void flow_go_on(Session *session) {
    advance(session);
    flow_await(session);
}

static void close_attempt(Session *session, AttemptStatus status, int64_t time_ns) {
    session->outcome.status = status;
    if (session->attempt_open)
        flow_put(session, time_ns, (Record){.kind = RECORD_OUTCOME, .outcome = session->outcome});
    session->attempt_open = false;
}

static void open_attempt(Session *session) {
    session->attempt_open = true;
    session->outcome = (Outcome){0};
    session->trace = (Trace){session->last_display_ns, flow_protocol(session)->pose_rate_hz, 0};
    flow_put(session, session->last_display_ns,
             (Record){.kind = RECORD_ONSET, .stimulus = session->stimulus});
}

void flow_begin(Session *session) {
    const Step *step = flow_step(session);
    bool trial = step && step->kind == STEP_TRIAL;
    if (step_shows_vis(step)) {
        if (session->screen.since_ns == 0)
            flow_await(session);
        session->stimulus = session->desc.stimuli.take(session->desc.stimuli.self, session->step);
        double blank_s = s_from_ns(session->last_display_ns - session->screen.since_ns);
        if (!session->stimulus || (trial && blank_s < flow_protocol(session)->gap_s))
            return;
    }
    if (trial)
        open_attempt(session);
    if (trial && session->skipping) {
        close_attempt(session, ATTEMPT_SKIPPED, session->last_display_ns);
        flow_go_on(session);
        return;
    }
    if (step && session->begun_step != session->step) {
        session->begun_step = session->step;
        session->begun_ns = session->last_display_ns;
        session->screen.rest_left_s = (int64_t)ceil(step->item->rest_s);
        form_start(&session->screen.form, flow_protocol(session), step);
    }
    if (trial)
        form_start_trial(&session->screen.form, &session->stimulus->response);
    flow_show(session, screen_of_step(step));
}

bool flow_in_feedback(const Session *session) {
    return session->await == AWAIT_FEEDBACK || session->screen.kind == SCREEN_FEEDBACK;
}

void flow_break_off(Session *session, AttemptStatus status) {
    close_attempt(session, status, session->last_display_ns);
    if (flow_in_feedback(session) || status == ATTEMPT_SKIPPED)
        advance(session);
}

void flow_hand_in(Session *session, int64_t time_ns) {
    const Screen *screen = &session->screen;
    if (screen->kind == SCREEN_QUESTION) {
        flow_put(session, time_ns,
                 (Record){.kind = RECORD_ANSWER, .answer = {&screen->form, screen->since_ns}});
    } else {
        session->outcome.answer = form_answer(&screen->form);
        close_attempt(session, ATTEMPT_DONE, time_ns);
    }
    if (screen->step->practice && screen->step->item->block->feedback)
        session->await = AWAIT_FEEDBACK;
    else
        flow_go_on(session);
}

void flow_pause(Session *session, Pause why) {
    static const char *const reasons[] = {[PAUSE_AWAY] = "away",
                                          [PAUSE_ASKED] = "participant",
                                          [PAUSE_CONTROLLER] = "controller",
                                          [PAUSE_EXPERIMENTER] = "experimenter",
                                          [PAUSE_DISK] = "disk"};
    flow_note(session, "paused", reasons[why]);
    flow_break_off(session, ATTEMPT_INTERRUPTED);
    session->screen.pause = why;
    flow_show(session, SCREEN_PAUSED);
}

void flow_recentre(Session *session, const char *by) {
    flow_note(session, "recentred", by);
    session->outcome.recentred = true;
    flow_place_afresh(session);
}
