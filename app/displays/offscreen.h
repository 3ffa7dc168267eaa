/* A display that draws into memory, for pictures and tests. It needs no display server. Its clock
 * advances by one frame each time that a frame begins, and it reports no presses. */
#pragma once

#include "app/displays/display_device.h"

/* With `headset`, the view is that of one eye of a headset; without, that of a monitor. */
DisplayDevice *offscreen_display_create(int width, int height, bool headset, Fonts *fonts,
                                        Error *error);
