/* One layer of a map file, with its attributes as UTF-8 text just as the file spells them.
 *
 * A GeoJSON feature's own id counts as the attribute `id`, and a GeoPackage's key as an attribute
 * too. A feature's position in the file never does. */
#pragma once

#include "data/geo/gdal.h"
#include "data/geo/map_encoding.h"

typedef struct {
    OGRLayerH layer;
    const char *encoding; /* of its text; NULL to find it out */
    size_t max_areas;     /* 0 for no limit */
    TableNotes notes;
} MapLayerDesc;

typedef struct {
    OGRFeatureH *features;
    size_t count;
    Names attributes;
    size_t field_count;    /* the attributes that are GDAL's fields; they come first */
    const char ***spelled; /* for each attribute: NULL, or texts that GDAL does not keep */
    MapEncoding encoding;
    Arena *arena;
} MapLayer;

/* Reads all the features. map_layer_close is needed even on failure, and before the file's. */
bool map_layer_read(const GeoFile *file, const MapLayerDesc *desc, Arena *arena,
                    MapLayer *out_layer, Error *error);
void map_layer_close(MapLayer *layer);

/* Ignores letter case unless an attribute has just this name. NOT_FOUND if there is none. */
size_t map_layer_attribute(const MapLayer *layer, const char *name);

/* False for numbers, and for a feature's own id or key. */
bool map_layer_holds_text(const MapLayer *layer, size_t attribute);

/* In the layer's arena. It is empty for no value, and for the attribute NOT_FOUND. */
const char *map_layer_text(const MapLayer *layer, size_t feature, size_t attribute);
