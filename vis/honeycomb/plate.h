/* What surrounds a comb's tiles: the plate, the axes, the legend and the tiles' names. */
#pragma once

#include "vis/honeycomb/comb.h"

extern const char *const plate_phrases[];

void plate_sketch(Sketch *sketch, const Comb *comb, bool held);

/* A tile's name or count, and its slope, on a card. */
void plate_tag(Sketch *sketch, const Comb *comb, size_t tile, Vec3 viewer);
