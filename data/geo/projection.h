/* An equal-area projection that suits a set of areas: Lambert's azimuthal about their middle, or
 * Equal Earth if they span most of the globe. Degrees in, metres on the WGS 84 ellipsoid out. */
#pragma once

#include "data/geo/areas.h"

typedef struct Projection Projection;

/* The areas' rings must be in degrees. */
Projection *projection_create(const Areas *areas, Error *error);
void projection_destroy(Projection *projection);

/* True for Equal Earth, whose left and right edges are the meridian of 180 degrees. */
bool projection_is_of_world(const Projection *projection);

/* Projects the area's rings in place. */
bool projection_apply(const Projection *projection, Area *area, Error *error);
Point projection_inverse(const Projection *projection, Point metres);
