/* The cut of a diamond (Trautner et al. 2022, section 3.2). A diamond is a pyramid of height 1 over
 * a tile, with its top cut off by a plane. Lengths are in tile widths. */
#pragma once

#include "base/pose.h"
#include "data/geo/areas.h"

/* The result's x and y are how much the plane rises over one tile's width, to the right and
 * upwards, and its z is the plane's height at the tile's centre. `uphill` has length 1, and
 * `steepness` runs from 0 to 1.
 *
 * Seen from above, the face shrinks and moves downhill in proportion to the steepness, by the same
 * amounts whichever way it faces. It never reaches the tile's rim. */
Vec3 cut_face_plane(Point uphill, double steepness, bool flat_top);

/* The cut of a plot with `wide_faces`. `height` is the tile's density, from 0 to 1. */
Vec3 cut_face_wide_plane(Point uphill, double steepness, double height);
