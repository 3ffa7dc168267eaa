/* Pauses a session when the headset comes off, tracking is lost, or the display or the disk stalls.
 * It also keeps the session's time. */
#pragma once

#include "study/session/state.h"

/* Takes in the frame's time and tracking, logs what has changed, and pauses if it must. Returns
 * whether the participant is back: they see this frame, after a time in which they saw none. */
bool interruptions_update(Session *session, const InputFrame *input);
