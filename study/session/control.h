/* What an experimenter can do to a session. Each action is logged as an event. */
#pragma once

#include "study/session/state.h"

typedef enum {
    CONTROL_PAUSE,
    CONTROL_RESUME,
    CONTROL_END_REST,
    CONTROL_RESTART, /* the trial under way */
    CONTROL_REDO,    /* the last trial that was finished */
    CONTROL_SKIP,
    CONTROL_RECENTRE,
    CONTROL_NOTE,
    CONTROL_SPOKEN_ANSWER,
} ExperimenterControl;

bool session_allows(const Session *session, ExperimenterControl control);

/* Call between frames. The last two take a text, which must outlive the sink. Returns false if the
 * control is not allowed now, or if the text is no answer to the form. */
bool session_control(Session *session, ExperimenterControl control, const char *text);
