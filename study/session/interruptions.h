/* What a session does about things that nobody asked for: devices, the disk and the clock. */
#pragma once

#include "study/session/session.h"

/* Takes in the frame's time and head, logs what has changed, and pauses if it must. */
void watch_frame(Session *session, const InputFrame *input);
