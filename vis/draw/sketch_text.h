/* Draws short texts into a sketch. Each text is laid out when it is first met and then cached, so
 * it costs little to draw it again in every frame.
 *
 *     sketch_text(sketch, "Density", 0.1F, 0.2F, (TextStyle){.size_m = 0.02F, .colour = colour});
 */
#pragma once

#include "vis/draw/sketch.h"

/* A text that is wider than `max_ems` ends in an ellipsis. The label is valid until the next call
 * of any function here. */
const Label *cached_label(Graphics *graphics, const char *text, bool bold, float max_ems);

/* In the sketch's plane, up to 40 ems wide. Returns its width in metres. */
float sketch_text(Sketch *sketch, const char *text, float x, float y, TextStyle ink);

/* The same, within a width: it first shrinks, by up to two fifths, and then ends in an ellipsis. */
float sketch_fitted_text(Sketch *sketch, const char *text, bool bold, float room_m, vec2s at,
                         TextStyle ink);
