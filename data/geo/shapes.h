/* Converts between an area's rings and the geometries of the GEOS library. */
#pragma once

#include "data/geo/areas.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

/* The area's rings as a valid geometry, or NULL. Parts that touch or overlap are united. */
GEOSGeometry *shape_of_area(GEOSContextHandle_t geos, const Area *area);

/* Appends the rings of the shape's polygons. The shape may be NULL. */
void shape_add_rings(GEOSContextHandle_t geos, const GEOSGeometry *shape, Area *area, Arena *arena);
