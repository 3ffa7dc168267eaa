/* The OpenXR display, with a window that mirrors the left eye and takes typing. */
#pragma once

#include "app/displays/display_device.h"

/* Returns once the runtime is giving frames at a known rate. If the runtime is lost or stalls
 * later, frames go on with `attending` false until it is back. Destroying the display does not wait
 * long for a stalled runtime, whose memory is then left to the system. */
DisplayDevice *xr_display_create(const char *title, Fonts *fonts, Error *error);
