/* Creates a display. This header brings in the interface and all three kinds: headset, desktop and
 * off screen. */
#pragma once

#include "app/displays/desktop.h"
#include "app/displays/monitor_view.h"
#include "app/displays/offscreen.h"
#include "app/displays/xr/headset.h"

/* By its name on the command line; NULL is the headset. It never falls back to another. */
DisplayDevice *display_create(const char *name, const char *title, Fonts *fonts, Error *error);
