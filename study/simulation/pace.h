/* How long people take over each screen, on average. Simulated participants keep this pace, and
 * `check` estimates a session's length from it. Only the looking time comes from the protocol. */
#pragma once

#include "study/session/session.h"

/* From hiding a trial's stimulus to filling in its form. */
#define PACE_ANSWERING_S 4.0
/* From filling in a form to confirming it. */
#define PACE_CONFIRMING_S 0.5

double pace_of_screen_s(ScreenKind kind, const Step *step, double looking_s);
double pace_of_schedule_s(const Schedule *schedule, size_t first_step, double looking_s);
