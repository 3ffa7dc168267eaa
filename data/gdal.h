/* The one door to GDAL. Protocols pass between labs, so it opens only local files of the listed
 * formats, and nothing in a file can make it use the network. */
#pragma once

#include "base/error.h"

#include <gdal.h>

/* Opens GeoJSON, TopoJSON, a Shapefile or a GeoPackage; `path` names a resource if `bundled`. */
GDALDatasetH gdal_open_vector(const char *path, bool bundled, Error *error);
