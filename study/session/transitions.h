/* Moves a session from screen to screen and from step to step, and opens and closes the attempts
 * at trials. The participant's presses, the experimenter and interruptions all act through these.
 */
#pragma once

#include "study/session/state.h"

/* Shows a screen of the current step. */
void transition_to_screen(Session *session, ScreenKind kind);

/* Waits until the current step can begin. */
void transition_wait_for_step(Session *session);

/* Leaves a finished step, and waits until the next can begin. */
void transition_to_next_step(Session *session);

/* Begins the current step, if its stimulus is ready and the gap before it is over. After a
 * pause on the answer, goes back to that. */
void transition_begin_step(Session *session);

/* Leaves whatever is under way. An open attempt gets this status. */
void transition_abandon_step(Session *session, AttemptStatus status);

/* Hides the stimulus and asks for the answer, or takes the one that has been pointed at. */
void transition_end_looking(Session *session, int64_t time_ns);

/* Records the answer that is on the screen, and goes on. */
void transition_submit_answer(Session *session, int64_t time_ns);

/* Hides a stimulus after its exposure, and ends a trial at its time limit. */
void transition_at_time_limits(Session *session, int64_t period_ns);

/* Once looking has ended, the attempt stays open and the pause ends on its answer. Before that, the
 * attempt is interrupted, and the next one takes its scene over. */
void transition_to_pause(Session *session, PauseReason why);
