/* Follows the state of an OpenXR session through its events, and says what the display must do
 * about each. It calls nothing in OpenXR itself, so it can be tested without a runtime. */
#pragma once

#include "app/displays/xr/runtime.h"

/* XR_EXT_user_presence is newer than Debian 12's headers. */
enum { EVENT_USER_PRESENCE = 1000470000 };

typedef struct {
    XrStructureType type;
    const void *next;
    XrSession session;
    XrBool32 present;
} PresenceEvent;

/* Start from `{0}`. */
typedef struct {
    XrSessionState state;
    bool running;   /* between beginning the session and ending it: frames are due */
    bool taken_off; /* stays false if the runtime cannot tell */
    XrTime loss_at; /* as announced; no new instance can be made before it */
} Lifecycle;

typedef enum {
    LIFECYCLE_NOTHING,
    LIFECYCLE_BEGIN_SESSION,
    LIFECYCLE_END_SESSION,
    LIFECYCLE_IDENTIFY_CONTROLLERS,
    LIFECYCLE_READ_REFRESH_RATE,
    LIFECYCLE_EXIT,
    LIFECYCLE_DISCONNECT, /* the session or the instance is lost */
} LifecycleAction;

LifecycleAction lifecycle_handle_event(Lifecycle *lifecycle, const XrEventDataBuffer *event);

/* True while the session has the input focus and the headset is worn. */
bool lifecycle_attending(const Lifecycle *lifecycle);
