/* The card with all that is known of one tree. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/wedges/grove.h"

/* For the grove's `tree`, which there must be. It moves the sketch's plane. */
void details_add(Sketch *sketch, const Grove *grove, Vec3 viewer);
