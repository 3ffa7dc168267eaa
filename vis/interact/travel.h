/* Travel through a scene that is larger than the room: walking and flying by stick, keys or wheel,
 * and the strength of the vignette that makes it comfortable. In each frame, ask travel_step what a
 * hand wants, apply it with travel_move, and pass the resulting speed to travel_vignette. */
#pragma once

#include "base/input.h"

/* Where in a scene the participant stands. */
typedef struct {
    float east_m, north_m;
    float lift_m;      /* above the ground */
    float heading_deg; /* the azimuth that lies straight ahead */
} TravelViewpoint;

/* One frame's movement, relative to the heading. */
typedef struct {
    float right_m, forward_m, up_m;
    float turn_deg; /* of the scene, clockwise from above */
} TravelStep;

typedef struct {
    float speed_m_per_s; /* at full stick; 0 allows no travel */
    bool sidestep;       /* the stick also moves sideways */
    bool flying;         /* the stick moves up and down, and not over the ground */
    bool forward_held;   /* counts as the stick pushed fully forwards, for a device that has none */
} TravelControls;

/* A cylinder that stands on the ground, about the scene's origin. */
typedef struct {
    float radius_m, height_m;
} TravelBounds;

/* The wheel moves forwards, or upwards while the right button is down. The step has no turn. */
TravelStep travel_step(const HandInput *hand, TravelControls controls, float elapsed_s);

TravelViewpoint travel_move(TravelViewpoint from, TravelStep step, TravelBounds bounds);

/* How fast the view changed, from 0 for still to 1 for a speed that needs the full vignette. */
float travel_motion(TravelViewpoint from, TravelViewpoint to, float elapsed_s);

/* The vignette's next strength, on its way to `wanted`. It darkens quickly and clears slowly.
 * vis/draw/vignette.h draws it. */
float travel_vignette(float strength, float wanted, float elapsed_s);
