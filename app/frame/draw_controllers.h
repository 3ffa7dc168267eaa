/* The participant's controllers, and the beam from one that points at the panel. */
#pragma once

#include "base/input.h"
#include "vis/draw/sketch.h"

/* `pointed_m` is each beam's length, or 0 for none. */
void draw_controllers(Sketch *sketch, const InputFrame *input, const float pointed_m[HAND_COUNT]);
