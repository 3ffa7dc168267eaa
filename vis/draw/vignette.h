/* Darkens the edge of the view, which reduces motion sickness during travel. */
#pragma once

#include "vis/gl/graphics.h"

/* Covers whatever has been drawn so far. A strength of 0 draws nothing, and 1 leaves only the
 * middle 50 degrees clear. */
void vignette_draw(Graphics *graphics, float strength);
