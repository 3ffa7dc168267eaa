/* What techniques add to a sketch alike: short texts, tags, ticks and colour scales. */
#pragma once

#include "base/input.h"
#include "technique/settings.h"
#include "vis/draw/palette.h"

/* A short text, set when it is first met and then remembered, so that it costs little to ask for in
 * every frame. It is cut short at `most_ems`. Valid until the next call. */
const Label *annotate_label(Graphics *graphics, const char *text, bool bold, float most_ems);

/* In the sketch's plane. Returns its width in metres. */
float annotate_text(Sketch *sketch, const char *text, float x, float y, Ink ink);

/* The same, to fit a width: it first shrinks, by up to two fifths, and is then cut short. */
float annotate_fitted(Sketch *sketch, const char *text, bool bold, float room_m, vec2s at, Ink ink);

/* A card that faces the viewer above a point, as large from any distance. It moves the plane. */
void annotate_tag(Sketch *sketch, const char *text, Vec3 point, Vec3 viewer);

/* From a controller to what it points at. A mouse gets none. */
void annotate_beam(Sketch *sketch, const HandInput *hand, float length_m);

/* Replaced by vis/draw/ticks.h. Round numbers within a range, at most `most` and at least one of
 * them. */
typedef struct {
    double first, step;
    size_t count;
} Ticks;

Ticks ticks_within(Range range, size_t most);
double ticks_value(Ticks ticks, size_t index);

/* With as many decimals as the step needs, and a true minus sign. */
NumberText ticks_text(Ticks ticks, size_t index);

/* An upright colour scale in the sketch's plane, with its ticks to the right. */
void annotate_scale(Sketch *sketch, Box box, Palette palette, Range range, Ink ink);
