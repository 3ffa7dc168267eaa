#include "app/displays/monitor_view.h"

#include <assert.h>
#include <math.h>

/* These are tangents. They just show an upright map 1 m tall with the question above it. */
static const float min_half_height = 0.68F;
static const float min_half_width = 0.8F;
static const float centre = MONITOR_TOP_TANGENT - 0.68F;

View monitor_view(Pose head, int width, int height) {
    assert(width > 0 && height > 0);
    float aspect = (float)width / (float)height;
    float half_height = fmaxf(min_half_height, min_half_width / aspect);
    return (View){.pose = head,
                  .tan_left = -half_height * aspect,
                  .tan_right = half_height * aspect,
                  .tan_down = centre - half_height,
                  .tan_up = centre + half_height,
                  .width = width,
                  .height = height};
}
