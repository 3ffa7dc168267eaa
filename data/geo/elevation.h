/* Reads a GeoTIFF or an ASCII grid of heights. */
#pragma once

#include "data/geo/areas.h"
#include "data/pictures/raster.h"
#include "data/tables/table_desc.h"

enum { RASTER_MAX_SIDE = 16384, RASTER_KEPT_SIDE = 4096 };

typedef struct {
    size_t width, height;   /* in cells */
    Point cell;             /* its sides, in the coordinate system's unit */
    char crs[128];          /* that system's name; empty if the file gives none */
    Point low, high;        /* the corners of the extent, in that system */
    double least, greatest; /* NAN if no cell has a value */
    size_t no_data;         /* cells without a value */
} RasterFacts;

/* Reads every cell, and keeps none. Heights are in metres if the file gives their unit. */
bool raster_read_facts(const char *path, TableNotes notes, RasterFacts *out_facts, Error *error);

typedef struct {
    const char *path;
    bool bundled;
    const char *crs; /* such as "EPSG:27700", or "none"; NULL: the file's own */
    double unit_m;   /* of the heights; 0: the file's own, or else 1 */
    double no_data;  /* besides the value that the file declares; NAN for none */
    TableNotes notes;
} ElevationDesc;

typedef struct {
    RasterFacts facts; /* of the file, with heights in metres */
    const char *wkt;   /* its coordinate system, or NULL */
    /* Metres as floats, north up, NAN in holes. A larger file is averaged down to
     * RASTER_KEPT_SIDE. */
    Raster heights;
} Elevation;

bool elevation_read(const ElevationDesc *desc, Arena *arena, Elevation *out_elevation,
                    Error *error);
