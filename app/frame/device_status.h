/* How the headset or the window, and the controllers, were in the latest frame.
 * frame_loop_devices makes one. */
#pragma once

#include "base/input.h"

typedef struct {
    Device device;
    bool tracked;
} ControllerStatus;

typedef struct {
    bool is_headset;        /* otherwise the participant has a window, a mouse and a keyboard */
    char headset_name[256]; /* OpenXR's limit for the name of a system */
    double refresh_hz;
    bool runtime_lost;
    bool asleep;
    double stalled_s; /* how long the runtime has not answered; 0 while it does */
    bool attending;   /* the headset is worn, or the window can be seen */
    bool head_tracked;
    ControllerStatus controllers[HAND_COUNT];
} DeviceStatus;
