/* Creates an OpenXR session on the current GL context, and the spaces that poses are given in. */
#pragma once

#include "app/displays/xr/runtime.h"

typedef struct {
    XrSession handle;
    XrSpace world, head;    /* the floor of `world` is y = 0 */
    const char *space_name; /* which of OpenXR's spaces `world` is: "stage" or "local" */
} HeadsetSession;

/* Even on failure, a `handle` that is set must be destroyed. */
bool headset_session_create(HeadsetSession *session, const HeadsetRuntime *runtime, Error *error);
