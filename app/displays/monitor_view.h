/* The camera that stands in for a headset, in a window and in pictures. */
#pragma once

#include "vis/gl/graphics.h"

#define MONITOR_STAND_BACK_M 0.5F /* see DisplayDevice.stand_back_m */
#define MONITOR_TOP_TANGENT 0.66F /* a window of any shape shows at least this high */

/* The size is in pixels. */
View monitor_view(Pose head, int width, int height);
