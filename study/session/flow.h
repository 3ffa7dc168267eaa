/* What the parts of the session share: records, screens, and moving from step to step. */
#pragma once

#include "study/session/session.h"

const Protocol *flow_protocol(const Session *session);

/* NULL after the last. */
const Step *flow_step(const Session *session);

void flow_put(const Session *session, int64_t time_ns, Record record);

/* An event at the time of the latest frame. */
void flow_note(const Session *session, const char *name, const char *detail);

void flow_place_afresh(Session *session);
void flow_show(Session *session, ScreenKind kind);

/* Waits to begin the present step, or the next. */
void flow_await(Session *session);
void flow_go_on(Session *session);

/* Begins the present step if it is ready. */
void flow_begin(Session *session);

/* Whether the present trial has been answered, and only its feedback is left. */
bool flow_in_feedback(const Session *session);

/* Leaves whatever is under way. An open attempt gets this status. */
void flow_break_off(Session *session, AttemptStatus status);

void flow_hand_in(Session *session, int64_t time_ns);

/* Hides a stimulus after its exposure, and ends a trial at its time limit. */
void flow_keep_time(Session *session, int64_t period_ns);
void flow_pause(Session *session, Pause why);
void flow_recentre(Session *session, const char *by);
