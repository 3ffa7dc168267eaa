/* What the hands do to the worlds. One hand points, and acts. While the other hand's grip is
 * squeezed, its actions apply to all worlds. No GL. */
#pragma once

#include "vis/wedges/pointer.h"

typedef struct {
    WedgePointer pointer;
    Pose carried;    /* where the held miniature would be if it were not kept on its arc */
    bool inspecting; /* the trigger is held in a wedge, to read about trees */
    enum { TURNING_NOTHING, TURNING_WORLD, TURNING_MINIATURE } turning;
    float hand_angle_deg; /* in the last frame of turning; NAN if that is not known */
    int64_t last_ns;
} WedgeControls;

WedgeControls wedge_controls_start(void);

/* Call once a frame. Presses that are `used` are ignored. */
void wedge_controls_update(WedgeControls *controls, WorldSet *worlds, const SiteChart *chart,
                           const InputFrame *input, UsedPresses used, OutputFrame *output);
