/* Where a terrain lies, and how other layers get onto it.
 *
 * Model units keep the elevation model's own grid, stretched to its true proportions at its middle:
 * x east, y north, centred on the origin, with the longer side running from -0.5 to 0.5. */
#pragma once

#include "data/geo/elevation.h"

typedef struct {
    const Elevation *elevation;
    Point size;         /* one side is 1 */
    double side_m;      /* of that side, on the ground */
    double round_world; /* in model units, if the grid is in degrees; else 0 */
} Ground;

/* An elevation model without a coordinate system is taken to be in metres. */
bool ground_make(const Elevation *elevation, Ground *out_ground, Error *error);

/* False also for what is no number. */
bool ground_holds(const Ground *ground, Point point);

/* Converts points in place from a system such as "EPSG:4326", or from the elevation model's own if
 * `crs` is NULL. Those that cannot be converted end up far outside. If the box around the points
 * misses the terrain, it is an error in `file` that names both extents. */
bool ground_place(const Ground *ground, const char *crs, const char *file, Point *points,
                  size_t count, Error *error);

/* The same for all the rings of some areas, which are in degrees. A ring with a point that cannot
 * be converted loses them all. */
bool ground_place_areas(const Ground *ground, const char *file, Areas *areas, Error *error);
