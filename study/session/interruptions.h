/* Pauses a session when the headset comes off, a controller is lost or the disk stalls, and logs
 * every change of device and tracking. */
#pragma once

#include "study/session/state.h"

/* Takes in the frame's time and head, logs what has changed, and pauses if it must. */
void interruptions_update(Session *session, const InputFrame *input);
