/* Follows the focus, the head and the controllers, and logs every change in them. A pose that is
 * valid but only estimated is not tracked. */
#pragma once

#include "study/session/state.h"

/* Call once a frame, after the session has taken in its time. */
void tracking_update(Session *session, const InputFrame *input);

/* Whether it has not been tracked for so long that a trial must pause. The controller is the one
 * that was last pressed, or either if none has been. */
bool tracking_head_is_lost(const Session *session);
bool tracking_controller_is_lost(const Session *session);

/* After a pause for a lost controller: either may be used next, and it must be tested again. */
void tracking_forget_controller(Session *session);

/* Whether the head and the controller are tracked in this frame, so that a trial can start. */
bool tracking_allows_trial(const Session *session);
