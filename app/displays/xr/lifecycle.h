/* What an OpenXR session's events mean for us, as a function without side effects. */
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
    bool running;       /* between beginning the session and ending it: frames are due */
    bool taken_off;     /* where the runtime can tell */
    XrTime loss_at;     /* as announced; no new instance can be made before it */
    XrTime recentre_at; /* 0 if none is due */
} Lifecycle;

typedef enum {
    DUTY_NONE,
    DUTY_BEGIN,
    DUTY_END,
    DUTY_IDENTIFY_CONTROLLERS,
    DUTY_EXIT,
    DUTY_GIVE_UP, /* the session or the instance is lost */
} Duty;

Duty lifecycle_take_event(Lifecycle *lifecycle, const XrEventDataBuffer *event);
bool lifecycle_attending(const Lifecycle *lifecycle);

/* True once for each recentring, in the first frame at or after its time, however often the
 * runtime announced it. */
bool lifecycle_take_recentre(Lifecycle *lifecycle, XrTime frame_time);
