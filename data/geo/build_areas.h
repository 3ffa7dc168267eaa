/* Turns outlines as a file has them into areas that are projected, measured and simplified. */
#pragma once

#include "base/text.h"
#include "data/geo/areas.h"

/* Makes Areas from ones that have only an id, a name and rings, which are in degrees of longitude
 * and latitude unless the map is flat. Those rings are overwritten, and not needed afterwards.
 * `out_cut` gets the ids of the areas that had to be cut at the edge of a world map. */
bool areas_build(Areas read, Arena *arena, Areas *out_areas, Names *out_cut, Error *error);

/* For rings in any plane: sets each area's `inside` and bounds, and `area_km2` with the length of
 * the plane's unit. The size is 0 where an outline encloses nothing. */
void areas_measure(Areas *areas, double unit_km);
