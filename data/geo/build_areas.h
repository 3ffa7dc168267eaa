/* Turns outlines as a file has them into areas that are projected, measured and simplified. */
#pragma once

#include "data/geo/areas.h"

/* Makes Areas from ones that have only an id, a name and rings in degrees of longitude and
 * latitude. Those rings are overwritten, and not needed afterwards. */
bool areas_build(Area *read, size_t count, Arena *arena, Areas *out_areas, Error *error);

/* For rings in any plane: sets each area's `inside` and bounds, and `area_km2` with the length of
 * the plane's unit. The size is 0 where an outline encloses nothing. */
void areas_measure(Areas *areas, double unit_km);
