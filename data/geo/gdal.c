#include "data/geo/gdal.h"

#include "base/file.h"
#include "base/resource.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <ogr_srs_api.h>
#include <string.h>

static CPLHTTPResult *refuse_download(const char *url, CSLConstList options,
                                      GDALProgressFunc progress, void *progress_context,
                                      CPLHTTPFetchWriteFunc write, void *write_context,
                                      void *context) {
    (void)url, (void)options, (void)progress, (void)progress_context;
    (void)write, (void)write_context, (void)context;
    CPLHTTPResult *result = CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("vistrial does not use the network");
    return result;
}

static void start_gdal(void) {
    if (GDALGetDriverCount() > 0)
        return;
    CPLSetErrorHandler(CPLQuietErrorHandler);
    CPLHTTPSetFetchCallback(refuse_download, NULL);
    OSRSetPROJEnableNetwork(FALSE);
    GDALAllRegister();
}

static const char *resource_path(const char *path, Arena *arena) {
    Bytes bytes = resource_find(path);
    const char *in_memory = text_format(arena, "/vsimem/%s", path);
    VSIFCloseL(VSIFileFromMemBuffer(in_memory, (GByte *)bytes.bytes, bytes.size, FALSE));
    return in_memory;
}

static GDALDatasetH open_local(const char *path, bool bundled, unsigned kind,
                               const char *const *drivers, const char *const *siblings) {
    start_gdal();
    CPLErrorReset();
    Arena scratch = {0};
    /* The prefix keeps a name such as "/vsicurl/..." or "GPKG:..." a plain path. */
    const char *plain = bundled ? resource_path(path, &scratch) : path_literal(path, &scratch);
    GDALDatasetH file = GDALOpenEx(plain, kind | GDAL_OF_READONLY, drivers, NULL, siblings);
    arena_clear(&scratch);
    return file;
}

GDALDatasetH gdal_open_vector(const char *path, bool bundled, Error *error) {
    static const char *const drivers[] = {"GeoJSON", "TopoJSON", "ESRI Shapefile", "GPKG", NULL};
    if (!bundled && !file_check_readable(path, error))
        return NULL;
    GDALDatasetH file = open_local(path, bundled, GDAL_OF_VECTOR, drivers, NULL);
    if (file)
        return file;
    const char *reason = CPLGetLastErrorMsg();
    error_in(error, path, "this cannot be read as a map%s%s", *reason ? ": " : "", reason);
    error_hint(error, "use GeoJSON or TopoJSON in UTF-8, a GeoPackage, or a Shapefile with its "
                      ".shx and .dbf beside it");
    return NULL;
}

GDALDatasetH gdal_open_raster(const char *path, bool bundled, Error *error) {
    static const char *const drivers[] = {"GTiff", "AAIGrid", NULL};
    static const char *const endings[] = {"prj", "PRJ", "tfw", "TFW"};
    if (!bundled && !file_check_readable(path, error))
        return NULL;
    /* Overviews, masks and .aux.xml files would be opened with any driver at all. */
    Arena scratch = {0};
    const char *siblings[COUNT_OF(endings) + 2] = {text_copy(&scratch, CPLGetFilename(path))};
    for (size_t i = 0, count = 1; i < COUNT_OF(endings); i++) {
        const char *beside = text_copy(&scratch, CPLResetExtension(path, endings[i]));
        if (!bundled && file_exists(beside))
            siblings[count++] = CPLGetFilename(beside);
    }
    GDALDatasetH file = open_local(path, bundled, GDAL_OF_RASTER, drivers, siblings);
    arena_clear(&scratch);
    if (file)
        return file;
    const char *reason = CPLGetLastErrorMsg();
    error_in(error, path, "this cannot be read as a raster%s%s", *reason ? ": " : "", reason);
    error_hint(
        error,
        "use a GeoTIFF, or an Esri ASCII grid saved as plain ASCII, with no byte-order mark");
    return NULL;
}

OGRSpatialReferenceH gdal_system_named(const char *name, Error *error) {
    start_gdal();
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    double code = 0;
    if (strlen(name) > 5 && (!strncmp(name, "EPSG:", 5) || !strncmp(name, "epsg:", 5)) &&
        text_to_number(name + 5, &code) && code > 0 && code < 1e6 &&
        OSRImportFromEPSG(system, (int)code) == OGRERR_NONE) {
        OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
        return system;
    }
    OSRRelease(system);
    error_set(error, "`%s` is not a known coordinate system", name);
    error_hint(error, "give an EPSG code, such as `crs: EPSG:27700`");
    return NULL;
}
