/* The optional handle of a Tilt Map. It lies along the axis of the tilt, and is twisted like a
 * throttle (Yang et al. 2020, section 5.2). */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/maps/placed_map.h"

/* Adds nothing to the sketch if the map has no handle. */
void map_draw_handle(const PlacedMap *map, bool held, Sketch *sketch);
