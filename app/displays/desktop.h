/* A window in place of a headset: the mouse is the right hand, and keys move the head. */
#pragma once

#include "app/displays/display_device.h"

DisplayDevice *desktop_display_create(const char *title, Fonts *fonts, Error *error);
