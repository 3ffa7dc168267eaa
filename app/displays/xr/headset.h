/* The OpenXR display, with a window that mirrors the left eye and takes typing. */
#pragma once

#include "app/displays/display_device.h"

/* Returns once the runtime is giving frames. If the runtime is lost later, frames go on with
 * `attending` false, and the display reconnects by itself. */
DisplayDevice *xr_display_create(const char *title, Fonts *fonts, Error *error);
