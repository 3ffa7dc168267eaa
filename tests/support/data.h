/* Maps for tests. */
#pragma once

#include "data/geo/build_areas.h"
#include "data/geo/bundled_maps.h"
#include "data/geo/map_data.h"
#include "support/base.h"

/* A GeoJSON file of squares 0.1 degrees wide, in rows from the south-west at 0, 0. Square i has
 * the id `i` and the attribute `v` = 7i mod 11 + i. */
const char *grid_file(size_t columns, size_t rows);

/* The areas of a file by their `id`, with the values of their attribute `v`. */
MapDataDesc dataset_in(const char *path);
MapData map_of(MapDataDesc desc);
MapDataDesc bundled_map_named(const char *name);
MapData map_named(const char *bundled);

/* From the public test data: the 389 UK districts that have a value, and Europe's NUTS 1 regions.
 */
MapDataDesc uk_districts(void);
MapDataDesc european_regions(void);

const Area *area_named(const Areas *areas, const char *name);

/* A GeoJSON file with a feature for each text, of which NULL ends the list. A text has a feature's
 * members, with ' for ". One without a geometry is a square of 1 degree, east of the one before. */
const char *features_file(const char *name, const char *const *features);
#define FEATURES(...) features_file("map.geojson", (const char *const[]){__VA_ARGS__, NULL})

/* Loads a map, and gives its notes as one text. */
bool map_loads(MapDataDesc desc, MapData *out_map, const char **out_notes);
