/* Where a terrain lies on the Earth. Make a TerrainGeoreference from the elevation model, and use
 * it to convert the coordinates of points, areas and lines into model units.
 *
 * Model units keep the elevation model's own grid, stretched to its true proportions at its middle:
 * x east, y north, centred on the origin, with the longer side running from -0.5 to 0.5. */
#pragma once

#include "data/geo/elevation.h"

typedef struct {
    const Elevation *elevation;
    Point size;         /* one side is 1 */
    double side_m;      /* the real length of that side */
    double world_width; /* of 360 degrees, in model units; 0 unless the grid is in degrees */
} TerrainGeoreference;

/* An elevation model without a coordinate system is taken to be in metres. */
bool terrain_georeference_make(const Elevation *elevation, TerrainGeoreference *out_georeference,
                               Error *error);

/* Whether a point in model units is on the terrain. False if it has a NAN. */
bool terrain_covers(const TerrainGeoreference *georeference, Point point);

/* Converts points in place from a system such as "EPSG:4326", or from the elevation model's own if
 * `crs` is NULL or "none". Those that cannot be converted end up far outside. If the box around the
 * points misses the terrain, it is an error in `file` that names both extents. */
bool terrain_place_points(const TerrainGeoreference *georeference, const char *crs,
                          const char *file, Point *points, size_t count, Error *error);

/* The same for all the rings of some areas, which are in degrees, or if flat in the elevation
 * model's coordinates. They must be in the arena. A ring is emptied if one of its points cannot be
 * converted. */
bool terrain_place_areas(const TerrainGeoreference *georeference, const char *file, Areas *areas,
                         Arena *arena, Error *error);
