/* Rings in degrees that cross the meridian of 180 degrees, where longitude jumps by 360.
 *
 * Files write them with a jump (179, then -179) or without (179, then 181). A ring whose jumps do
 * not cancel out runs round a pole, as Antarctica's coast does. */
#pragma once

#include "data/geo/shapes.h"

/* An edge that is straight in a file is curved on our maps, so long ones are cut into steps. */
#define EDGE_STEP_DEG 0.25

/* Whether the edge spans more than half of all longitudes. The reader leaves such an edge in one
 * piece, since it may be meant to go the other way round. */
bool antimeridian_is_jump(Point from, Point to);
bool antimeridian_has_jump(const Ring *ring);

/* Call this before choosing a projection. It gives bands round the world their points, and puts the
 * rings round a pole in order. */
void antimeridian_prepare(Area *area, Arena *arena);

/* For a world map: cuts the area's polygons into parts that lie between -180 and 180. Returns
 * whether any had to be cut. */
bool antimeridian_cut(GEOSContextHandle_t geos, Area *area, Arena *arena);

/* For a regional map, which has no edge at 180 degrees: cuts long jumps into steps. */
void antimeridian_smooth(Area *area, Arena *arena);

/* Whether an area has points within 90 degrees of that meridian on each side of it. */
bool antimeridian_has_both_sides(const Area *area);
