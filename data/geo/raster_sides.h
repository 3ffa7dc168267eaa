/* What a raster and the files beside it say about its cells: their place, their unit, and which of
 * them are holes. The side files are a .prj, an .aux.xml and a .msk. GDAL itself reads a world
 * file.
 *
 * As in GDAL, an .aux.xml overrides the raster. A .prj counts only if neither names a system. */
#pragma once

#include "data/geo/gdal.h"

typedef struct {
    OGRSpatialReferenceH system; /* or NULL */
    bool is_placed;
    double transform[6]; /* GDAL's, if it is placed */
    double markers[2];   /* values that stand for holes; NAN for none */
    double scale, offset;
    const char *unit;     /* of the heights, as a file writes it; empty if none does */
    double unit_m;        /* NAN if that is no known unit */
    GDALRasterBandH mask; /* 0 in holes; or NULL */
    GDALDatasetH mask_file;
} RasterSides;

/* The raster must have a band. raster_sides_close is needed even on failure. */
bool raster_sides_read(GeoFile *file, TableNotes notes, RasterSides *out_sides, Error *error);
void raster_sides_close(RasterSides *sides);

/* Whether its second and last band only says which cells have a value. */
bool raster_has_alpha(GDALDatasetH raster);
