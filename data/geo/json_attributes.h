/* What GDAL loses of GeoJSON's and TopoJSON's attributes, read from the JSON itself. Each function
 * gives a text for each feature, or NULL. */
#pragma once

#include "base/text.h"

#include <ogr_api.h>

/* GeoJSON features' own ids. NULL if none has one. They must have been read with their own text. */
const char **json_feature_ids(OGRFeatureH *features, size_t count, Arena *arena);

/* A property of a TopoJSON layer with this many features. GDAL turns "01-02-03" into the date
 * 2001/02/03, and this gives it as it is written. */
const char **json_property_texts(const char *gdal_path, const char *layer, const char *property,
                                 size_t count, Arena *arena);
