#include "app/displays/xr/lifecycle.h"

#include <string.h>

static LifecycleAction change_state(Lifecycle *lifecycle, XrSessionState state) {
    lifecycle->state = state;
    switch (state) {
    case XR_SESSION_STATE_READY:
        lifecycle->running = true;
        return LIFECYCLE_BEGIN_SESSION;
    case XR_SESSION_STATE_STOPPING:
        lifecycle->running = false;
        return LIFECYCLE_END_SESSION;
    case XR_SESSION_STATE_EXITING:
        return LIFECYCLE_EXIT;
    case XR_SESSION_STATE_LOSS_PENDING:
        lifecycle->running = false;
        return LIFECYCLE_DISCONNECT;
    default:
        return LIFECYCLE_NOTHING;
    }
}

LifecycleAction lifecycle_handle_event(Lifecycle *lifecycle, const XrEventDataBuffer *event) {
    union {
        XrEventDataSessionStateChanged session;
        PresenceEvent presence;
        XrEventDataInstanceLossPending loss;
    } data;
    memcpy(&data, event, sizeof data);
    switch ((int)event->type) {
    case XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED:
        return change_state(lifecycle, data.session.state);
    case XR_TYPE_EVENT_DATA_INSTANCE_LOSS_PENDING:
        lifecycle->loss_at = data.loss.lossTime;
        lifecycle->running = false;
        return LIFECYCLE_DISCONNECT;
    case XR_TYPE_EVENT_DATA_INTERACTION_PROFILE_CHANGED:
        return LIFECYCLE_IDENTIFY_CONTROLLERS;
    case XR_TYPE_EVENT_DATA_DISPLAY_REFRESH_RATE_CHANGED_FB:
        return LIFECYCLE_READ_REFRESH_RATE;
    case EVENT_USER_PRESENCE:
        lifecycle->taken_off = !data.presence.present;
        return LIFECYCLE_NOTHING;
    default:
        return LIFECYCLE_NOTHING;
    }
}

bool lifecycle_attending(const Lifecycle *lifecycle) {
    return lifecycle->state == XR_SESSION_STATE_FOCUSED && !lifecycle->taken_off;
}
