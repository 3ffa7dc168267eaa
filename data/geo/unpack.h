/* Finds a map or a raster for gdal.h to open. It may be inside a zip or gzip file. */
#pragma once

#include "data/tables/table_desc.h"

/* A map is GeoJSON, TopoJSON, a Shapefile or a GeoPackage. A raster is a GeoTIFF or an ASCII grid.
 */
typedef enum { GEO_MAP, GEO_RASTER } GeoKind;

typedef struct {
    const char *path; /* of the file, of a zip or gzip file, or of a member: "a.zip/b.shp" */
    GeoKind kind;
    bool bundled;      /* the path names a resource */
    const char *layer; /* of several Shapefiles in a zip file, the one of this name is taken */
    TableNotes notes;
} GeoFileDesc;

/* Gives the path by which GDAL can open it. A member of an archive is unpacked with its side files
 * into the arena, and is then in a folder of GDAL's memory. `*out_folder` is that folder or NULL,
 * even on failure; remove it before the arena is cleared. */
bool geo_locate(const GeoFileDesc *desc, Arena *arena, const char **out_gdal_path,
                const char **out_folder, Error *error);

/* Whether the file is an archive with a member that is named like this kind. A .json file does not
 * count, since it may be a table. */
bool geo_archive_holds(const char *path, GeoKind kind);
