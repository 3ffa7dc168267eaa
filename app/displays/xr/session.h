/* Creates an OpenXR session on the current GL context, and the spaces that poses are given in. */
#pragma once

#include "app/displays/xr/runtime.h"

typedef struct {
    XrSession handle;
    XrSpace world, head;        /* the floor of `world` is y = 0 */
    XrReferenceSpaceType space; /* which of OpenXR's spaces `world` is fixed in */
    const char *space_name;     /* "stage" or "local" */
    float floor_y_m;            /* the height of the floor in that space */
} HeadsetSession;

/* Even on failure, a `handle` that is set must be destroyed. */
bool headset_session_create(HeadsetSession *session, const HeadsetRuntime *runtime, Error *error);
