/* The part of features.h that turns GDAL's geometries into rings. */
#pragma once

#include "data/geo/areas.h"
#include "data/tables/table_desc.h"

#include <gdal.h>
#include <ogr_srs_api.h>

/* FeaturesDesc explains these. */
typedef struct {
    const char *path, *crs;
    bool may_be_flat, flip_y, lines;
    TableNotes notes;
} OutlinesDesc;

typedef struct {
    const OutlinesDesc *desc;
    bool flat;
    bool geographic;                         /* the file's coordinates are angles */
    OGRCoordinateTransformationH to_degrees; /* NULL if they need no conversion */
    double step;                             /* the longest edge that stays in one piece */
    Arena *arena;
    Error *error;
} OutlineReader;

/* Works out the layer's coordinate system. */
bool outlines_start(const OutlinesDesc *desc, OGRLayerH layer, Arena *arena,
                    OutlineReader *out_reader, Error *error);

/* Appends to the area's rings. The geometry may be NULL. */
bool outlines_read(const OutlineReader *reader, OGRGeometryH geometry, Area *area);

/* The reader may be zeroed, or have failed to start. */
void outlines_finish(OutlineReader *reader);
