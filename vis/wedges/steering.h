/* What the hands do to a grove. One hand points; the other's grip is the modifier. No GL. */
#pragma once

#include "vis/interact/grab.h"
#include "vis/wedges/lectern.h"

typedef struct {
    Hand hand;         /* the last to have used its trigger or its stick */
    HandInput pointer; /* its aim is the beam, which a raised hand has on its underside */
    bool raised;
    float beam_m;

    /* What the beam is on; NOT_FOUND for none. */
    size_t miniature, button;
    bool on_table;

    Grab grab;
    Grabbable carried; /* where the hand would have the held miniature, off its arc */
    bool inspecting;
    enum { TURNING_NOTHING, TURNING_WORLD, TURNING_MINIATURE } turning;
    float turned_deg; /* where the hand was in the last frame; NAN if that is not known */
    int64_t last_ns;
} Steering;

void steering_start(Steering *steering);
void steering_update(Steering *steering, Grove *grove, const SiteChart *chart,
                     const InputFrame *input, OutputFrame *output);
