/* Opens files with GDAL. Protocols pass between labs, so this opens only local files of the listed
 * formats, and nothing in a file can make it use the network or open another file.
 *
 *     GeoFile file;
 *     if (geo_file_open(&(GeoFileDesc){.path = "roads.zip"}, &file, error)) {
 *         count = GDALDatasetGetLayerCount(file.dataset);
 *         geo_file_close(&file);
 *     }
 */
#pragma once

#include "data/geo/unpack.h"

#include <gdal.h>

typedef struct {
    GDALDatasetH dataset;
    const char *path;            /* as the user gave it */
    const char *gdal_path;       /* by which GDAL knows it */
    const char *unpacked_folder; /* in GDAL's memory; NULL unless it came from an archive */
    const char *copy_path;       /* of a mended copy that is open in its place; or NULL */
    Arena arena;
} GeoFile;

/* A Shapefile's text is left in its own encoding. Closing is needed only after success. */
bool geo_file_open(const GeoFileDesc *desc, GeoFile *out_file, Error *error);
void geo_file_close(GeoFile *file);

/* `driver` is GDAL's short name, such as "GTiff". */
bool geo_file_has_format(const GeoFile *file, const char *driver);

/* The GDAL path of the file beside it that has this ending, or NULL. An ending with a dot, such as
 * ".aux.xml", is added to the file's name, and one without replaces the file's own. */
const char *geo_file_beside(GeoFile *file, const char *ending);

/* Opens such a file as a GeoTIFF, and as nothing else. NULL if it is none. Close it. */
GDALDatasetH gdal_open_tiff_alone(const char *gdal_path);

/* Whether a .json file, which may be in an archive, starts as a map does and not as a table. */
bool gdal_is_json_map(const char *path);

/* The system of a name such as "EPSG:27700", with east before north; or NULL. Release it. */
OGRSpatialReferenceH gdal_system_named(const char *name, Error *error);

/* Whether a `crs` setting, which may be NULL, says that the coordinates are flat. */
bool crs_is_none(const char *crs);
