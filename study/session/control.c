/* What the experimenter does to a session. */
#include "study/session/flow.h"

/* NOT_FOUND if there is none. */
static size_t last_finished_trial(const Session *session) {
    for (size_t step = session->step + flow_in_feedback(session); step-- > 0;)
        if (session->desc.schedule->steps[step].kind == STEP_TRIAL)
            return step;
    return NOT_FOUND;
}

bool session_allows(const Session *session, Control control) {
    ScreenKind screen = session->screen.kind;
    bool settled = session->await == AWAIT_NOTHING;
    bool waits = settled && (screen == SCREEN_PAUSED || screen == SCREEN_WELCOME_BACK);
    if (session->last_display_ns == 0)
        return false;
    switch (control) {
    case CONTROL_PAUSE:
        return flow_step(session) && !waits;
    case CONTROL_RESUME:
        return waits && !(screen == SCREEN_PAUSED && session->screen.pause == PAUSE_DISK);
    case CONTROL_END_REST:
        return settled && screen == SCREEN_REST;
    case CONTROL_RESTART:
        return session->attempt_open;
    case CONTROL_REDO:
        return session->step >= session->frontier && last_finished_trial(session) != NOT_FOUND;
    case CONTROL_SKIP:
        return flow_step(session) && !session->skipping;
    case CONTROL_SPOKEN_ANSWER:
        return settled && (screen == SCREEN_ANSWER || screen == SCREEN_QUESTION);
    default:
        return true;
    }
}

/* A pause outlasts a change of step. */
static void carry_on(Session *session) {
    if (session->screen.kind == SCREEN_PAUSED && session->await == AWAIT_NOTHING)
        flow_show(session, SCREEN_PAUSED);
    else
        flow_await(session);
}

static void redo(Session *session) {
    size_t trial = last_finished_trial(session);
    flow_break_off(session, ATTEMPT_INTERRUPTED);
    session->step = trial;
    session->skipping = false;
    flow_note(session, "redo", "");
    flow_put(session, session->last_display_ns, (Record){.kind = RECORD_REDO});
    carry_on(session);
}

static void skip(Session *session) {
    bool trial = flow_step(session)->kind == STEP_TRIAL;
    flow_note(session, "skip", flow_in_feedback(session) ? "feedback" : "");
    session->skipping = trial && !session->attempt_open && !flow_in_feedback(session);
    if (session->skipping)
        return;
    if (!trial)
        flow_put(session, session->last_display_ns, (Record){.kind = RECORD_STEP_DONE});
    flow_break_off(session, ATTEMPT_SKIPPED);
    carry_on(session);
}

bool session_control(Session *session, Control control, const char *text) {
    if (!session_allows(session, control))
        return false;
    switch (control) {
    case CONTROL_PAUSE:
        flow_pause(session, PAUSE_EXPERIMENTER);
        break;
    case CONTROL_RESUME:
        flow_note(session, "resumed", "experimenter");
        flow_await(session);
        break;
    case CONTROL_END_REST:
        flow_note(session, "rest-ended", "experimenter");
        flow_put(session, session->last_display_ns, (Record){.kind = RECORD_STEP_DONE});
        flow_go_on(session);
        break;
    case CONTROL_RESTART:
        flow_note(session, "restart", "");
        flow_break_off(session, ATTEMPT_REDONE);
        flow_await(session);
        break;
    case CONTROL_REDO:
        redo(session);
        break;
    case CONTROL_SKIP:
        skip(session);
        break;
    case CONTROL_RECENTRE:
        flow_recentre(session, "experimenter");
        break;
    case CONTROL_NOTE:
        flow_note(session, "note", text);
        break;
    case CONTROL_SPOKEN_ANSWER:
        if (!form_enter(&session->screen.form, text))
            return false;
        flow_note(session, "spoken-answer", "");
        flow_hand_in(session, session->last_display_ns);
        break;
    }
    return true;
}
