/* How a hand adjusts a honeycomb plot: a slider for each offered setting at the foot of the panel,
 * left and right for the size of the tiles, up and down to zoom, and a drag to pan. */
#pragma once

#include "vis/honeycomb/adjuster.h"

typedef enum { DRAG_NOTHING, DRAG_SLIDER, DRAG_VIEW } ControlDrag;

/* Start from `{0}`. */
typedef struct {
    bool exploring; /* left and right then resize the tiles, even without a slider */
    ControlDrag drag;
    Hand hand;               /* that drags */
    HexbinAdjustment slider; /* that is dragged */
    Point taken;             /* where the view was taken, in the data's units */

    HandInput hands[HAND_COUNT];
    /* Where each hand's ray meets the plot's plane, with its length as z; 0 if it does not. */
    Vec3 hits[HAND_COUNT];
} HoneycombControls;

/* Call after the picker. Adds the clicks that it takes to `used`. */
void honeycomb_controls_update(HoneycombControls *controls, HoneycombAdjuster *adjuster,
                               const InputFrame *input, UsedPresses *used, OutputFrame *output);

/* The sliders, and a beam from each controller that points at the panel. */
void honeycomb_controls_add(const HoneycombControls *controls, const HoneycombAdjuster *adjuster,
                            Sketch *sketch);
