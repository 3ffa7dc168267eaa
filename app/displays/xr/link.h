/* Creates an OpenXR session on the current GLX context, and the spaces that poses are in. */
#pragma once

#include "app/displays/xr/runtime.h"

typedef struct {
    XrSession handle;
    XrSpace world, head; /* the floor of `world` is y = 0 */
    const char *space_name;
} Link;

/* Even on failure, a `handle` that is set must be destroyed. */
bool link_create(Link *link, const Runtime *runtime, Error *error);
