/* Opens files with GDAL. Protocols pass between labs, so this opens only local files of the listed
 * formats, and nothing in a file can make it use the network. */
#pragma once

#include "base/error.h"

#include <gdal.h>

/* Opens GeoJSON, TopoJSON, a Shapefile or a GeoPackage; `path` names a resource if `bundled`. */
GDALDatasetH gdal_open_vector(const char *path, bool bundled, Error *error);

/* Opens a GeoTIFF or an ASCII grid. Of the files beside it, only a .prj and a .tfw are read. */
GDALDatasetH gdal_open_raster(const char *path, bool bundled, Error *error);

/* The system of a name such as "EPSG:27700", with east before north; or NULL. Release it. */
OGRSpatialReferenceH gdal_system_named(const char *name, Error *error);
