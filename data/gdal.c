#include "data/gdal.h"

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

GDALDatasetH gdal_open_vector(const char *path, bool bundled, Error *error) {
    static const char *const drivers[] = {"GeoJSON", "TopoJSON", "ESRI Shapefile", "GPKG", NULL};
    if (!bundled && !file_check_readable(path, error))
        return NULL;
    start_gdal();
    CPLErrorReset();
    Arena scratch = {0};
    /* The prefix keeps a name such as "/vsicurl/..." or "GPKG:..." a plain path. */
    const char *plain = bundled ? resource_path(path, &scratch)
                                : text_format(&scratch, "%s%s", path[0] == '/' ? "/." : "./", path);
    GDALDatasetH file = GDALOpenEx(plain, GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers, NULL, NULL);
    arena_clear(&scratch);
    if (file)
        return file;
    const char *reason = CPLGetLastErrorMsg();
    error_in(error, path, "this cannot be read as a map%s%s", *reason ? ": " : "", reason);
    error_hint(error, "use GeoJSON or TopoJSON in UTF-8, a GeoPackage, or a Shapefile with its "
                      ".shx and .dbf beside it");
    return NULL;
}
