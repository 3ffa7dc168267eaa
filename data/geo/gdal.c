#include "data/geo/gdal.h"

#include "base/resource.h"
#include "data/geo/ascii_grid.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <ctype.h>
#include <ogr_api.h>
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
    /* An .aux.xml file can name other files, so raster_sides.c reads it in GDAL's place. */
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    GDALAllRegister();
}

static const char *resource_path(const char *path, Arena *arena) {
    Bytes bytes = resource_find(path);
    const char *in_memory = text_format(arena, "/vsimem/%s", path);
    VSIFCloseL(VSIFileFromMemBuffer(in_memory, (GByte *)bytes.bytes, bytes.size, FALSE));
    return in_memory;
}

bool geo_file_has_format(const GeoFile *file, const char *driver) {
    return text_equal(GDALGetDriverShortName(GDALGetDatasetDriver(file->dataset)), driver);
}

const char *geo_file_beside(GeoFile *file, const char *ending) {
    char *spelling = text_copy(&file->arena, ending);
    for (int attempt = 0; attempt < 2; attempt++) {
        const char *path =
            *ending == '.' ? text_format(&file->arena, "%s%s", file->gdal_path, spelling)
                           : text_copy(&file->arena, CPLResetExtension(file->gdal_path, spelling));
        if (file->unpacked_folder ? VSIGetMemFileBuffer(path, NULL, FALSE) != NULL
                                  : file_check_readable(path, &(Error){0}))
            return path;
        for (char *c = spelling; *c; c++)
            *c = (char)toupper((unsigned char)*c);
    }
    return NULL;
}

static void open_as(GeoFile *file, unsigned kind, const char *const *drivers,
                    const char *const *options, const char *const *siblings) {
    if (file->dataset)
        GDALClose(file->dataset);
    CPLErrorReset();
    const char *path = file->copy_path ? file->copy_path : file->gdal_path;
    file->dataset = GDALOpenEx(path, kind | GDAL_OF_READONLY, drivers, options, siblings);
}

static void open_map(GeoFile *file) {
    static const char *const drivers[] = {"GeoJSON", "TopoJSON", "ESRI Shapefile", "GPKG", NULL};
    /* The @ tells a driver to ignore an option that it does not have. */
    const char *options[] = {"@DATE_AS_STRING=YES", "@ENCODING=", NULL, NULL};
    open_as(file, GDAL_OF_VECTOR, drivers, options, NULL);
    OGRLayerH layer = file->dataset && geo_file_has_format(file, "GeoJSON")
                          ? GDALDatasetGetLayer(file->dataset, 0)
                          : NULL;
    /* Only a feature's own text tells an id that is a number from the feature's position. */
    if (layer && OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), "id") < 0) {
        options[2] = "@NATIVE_DATA=YES";
        open_as(file, GDAL_OF_VECTOR, drivers, options, NULL);
    }
}

static void open_raster(GeoFile *file) {
    static const char *const drivers[] = {"GTiff", "AAIGrid", NULL};
    static const char *const endings[] = {"prj", "tfw", "tifw", "tiffw", "wld"};
    /* GDAL is told of no other file, since it opens overviews and masks with any driver at all. */
    const char *siblings[COUNT_OF(endings) + 2] = {CPLGetFilename(file->gdal_path)};
    for (size_t i = 0, count = 1; i < COUNT_OF(endings); i++) {
        const char *beside = geo_file_beside(file, endings[i]);
        if (beside)
            siblings[count++] = CPLGetFilename(beside);
    }
    file->copy_path = ascii_grid_readable_copy(file->gdal_path, &file->arena);
    open_as(file, GDAL_OF_RASTER, drivers, NULL, siblings);
    /* In a grid that it takes for whole numbers, GDAL reads `nan` as 0. */
    if (file->dataset && geo_file_has_format(file, "AAIGrid") &&
        GDALGetRasterDataType(GDALGetRasterBand(file->dataset, 1)) == GDT_Int32)
        open_as(file, GDAL_OF_RASTER, drivers, (const char *const[]){"DATATYPE=Float64", NULL},
                siblings);
}

GDALDatasetH gdal_open_tiff_alone(const char *gdal_path) {
    return GDALOpenEx(gdal_path, GDAL_OF_RASTER | GDAL_OF_READONLY,
                      (const char *const[]){"GTiff", NULL}, NULL,
                      (const char *const[]){CPLGetFilename(gdal_path), NULL});
}

static bool refuse_format(const GeoFileDesc *desc, Error *error) {
    const char *reason = CPLGetLastErrorMsg();
    error_in(error, desc->path, "this cannot be read as a %s%s%s",
             desc->kind == GEO_MAP ? "map" : "raster", *reason ? ": " : "", reason);
    if (desc->kind == GEO_MAP)
        return error_hint(error, "use GeoJSON or TopoJSON in UTF-8, a GeoPackage, or a Shapefile "
                                 "with its .shx and .dbf beside it");
    return error_hint(
        error,
        "use a GeoTIFF, or an Esri ASCII grid saved as plain ASCII, with no byte-order mark");
}

bool geo_file_open(const GeoFileDesc *desc, GeoFile *out_file, Error *error) {
    start_gdal();
    *out_file = (GeoFile){.path = desc->path};
    if (desc->bundled)
        out_file->gdal_path = resource_path(desc->path, &out_file->arena);
    bool found = desc->bundled || geo_locate(desc, &out_file->arena, &out_file->gdal_path,
                                             &out_file->unpacked_folder, error);
    if (found)
        (desc->kind == GEO_MAP ? open_map : open_raster)(out_file);
    if (out_file->dataset)
        return true;
    if (found)
        refuse_format(desc, error);
    geo_file_close(out_file);
    return false;
}

void geo_file_close(GeoFile *file) {
    if (file->dataset)
        GDALClose(file->dataset);
    if (file->copy_path)
        VSIUnlink(file->copy_path);
    if (file->unpacked_folder)
        VSIRmdirRecursive(file->unpacked_folder);
    arena_clear(&file->arena);
    *file = (GeoFile){0};
}

bool gdal_is_json_map(const char *path) {
    if (!text_ends_with(path, ".json") && !text_ends_with(path, ".json.gz") &&
        !text_ends_with(path, ".zip"))
        return false;
    start_gdal();
    GeoFile file = {0};
    bool is_map = geo_locate(&(GeoFileDesc){.path = path}, &file.arena, &file.gdal_path,
                             &file.unpacked_folder, &(Error){0}) &&
                  GDALIdentifyDriverEx(file.gdal_path, GDAL_OF_VECTOR,
                                       (const char *const[]){"GeoJSON", "TopoJSON", NULL}, NULL);
    geo_file_close(&file);
    return is_map;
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
    error_hint(error, "give an EPSG code, such as `crs: EPSG:27700`, or `none` if it is flat");
    return NULL;
}

bool crs_is_none(const char *crs) {
    return crs && text_equal_any_case(crs, "none");
}
