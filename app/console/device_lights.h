/* The lines that say whether the headset and the controllers are working. Both pages have them. */
#pragma once

#include "app/console/ui.h"
#include "app/frame/device_status.h"

/* Adds three lines for a headset, or one for a window, and moves the top of `bounds` past them. */
void device_lights_add(Ui *ui, UiRect *bounds, const DeviceStatus *devices);
