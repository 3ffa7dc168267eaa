#include "data/geo/raster_sides.h"

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <cpl_string.h>
#include <math.h>
#include <ogr_srs_api.h>
#include <string.h>

enum { MAX_SIDE_FILE_BYTES = 16 << 20 };

/* NULL if it cannot be read. */
static char *text_of(GeoFile *file, const char *path) {
    GByte *bytes = NULL;
    char *text = NULL;
    if (VSIIngestFile(NULL, path, &bytes, NULL, MAX_SIDE_FILE_BYTES))
        text = text_copy(&file->arena, (const char *)bytes);
    VSIFree(bytes);
    return text && !strncmp(text, "\xEF\xBB\xBF", 3) ? text + 3 : text;
}

/* From WKT, or from the keywords of Esri's older .prj files; or NULL. */
static OGRSpatialReferenceH system_from_text(char *text) {
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    char *wkt = text_trim(text);
    char **lines = CSLTokenizeString2(wkt, "\r\n", 0);
    bool known = *wkt && (OSRImportFromWkt(system, &wkt) == OGRERR_NONE ||
                          OSRImportFromESRI(system, lines) == OGRERR_NONE);
    CSLDestroy(lines);
    if (known)
        return system;
    OSRRelease(system);
    return NULL;
}

static bool is_on_earth(OGRSpatialReferenceH system) {
    return system && (OSRIsGeographic(system) || OSRIsProjected(system));
}

static void take_system(RasterSides *sides, char *text, const char *path, TableNotes notes) {
    OGRSpatialReferenceH system = text ? system_from_text(text) : NULL;
    if (!system) {
        table_warn(notes, path, "its coordinate system cannot be read, and is ignored");
    } else if (is_on_earth(system) && !(sides->system && OSRIsSame(system, sides->system))) {
        table_note(notes, path, "it gives the coordinate system, %s",
                   OSRGetName(system) ? OSRGetName(system) : "unnamed");
        OSRRelease(sides->system);
        sides->system = system;
        return;
    }
    OSRRelease(system);
}

static void take_transform(RasterSides *sides, char *text, const char *path, TableNotes notes) {
    double read[6];
    bool differs = !sides->is_placed;
    for (size_t i = 0; i < COUNT_OF(read); i++) {
        char *word = text_split(&text, ",");
        if (!word || !text_to_number(text_trim(word), &read[i])) {
            table_warn(notes, path, "its GeoTransform cannot be read, and is ignored");
            return;
        }
        differs = differs || fabs(read[i] - sides->transform[i]) > 1e-12 * fabs(read[i]);
    }
    if (!differs)
        return;
    memcpy(sides->transform, read, sizeof read);
    sides->is_placed = true;
    table_note(notes, path, "it gives the raster's place and the size of its cells");
}

static void take_band(GeoFile *file, RasterSides *sides, const CPLXMLNode *band, const char *path,
                      TableNotes notes) {
    const struct {
        const char *element, *meaning;
        double *number;
    } numbers[] = {{"NoDataValue", "the value that marks holes", &sides->markers[1]},
                   {"Scale", "the factor of the heights", &sides->scale},
                   {"Offset", "the offset of the heights", &sides->offset}};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        char *text =
            text_trim(text_copy(&file->arena, CPLGetXMLValue(band, numbers[i].element, "")));
        double number = 0;
        if (text_to_number(text, &number)) {
            *numbers[i].number = number;
            table_note(notes, path, "it gives %s, %g", numbers[i].meaning, number);
        }
    }
    sides->unit = text_copy(&file->arena, CPLGetXMLValue(band, "UnitType", sides->unit));
}

static void read_aux_xml(GeoFile *file, const char *path, RasterSides *sides, TableNotes notes) {
    const char *text = text_of(file, path);
    CPLXMLNode *tree = text ? CPLParseXMLString(text) : NULL;
    const CPLXMLNode *root = tree ? CPLGetXMLNode(tree, "=PAMDataset") : NULL;
    if (!root)
        table_warn(notes, path, "it cannot be read, so any holes that it declares are not known");
    const char *system = root ? CPLGetXMLValue(root, "SRS", "") : "";
    const char *transform = root ? CPLGetXMLValue(root, "GeoTransform", "") : "";
    if (*system)
        take_system(sides, text_copy(&file->arena, system), path, notes);
    if (*transform)
        take_transform(sides, text_copy(&file->arena, transform), path, notes);
    for (const CPLXMLNode *node = root ? root->psChild : NULL; node; node = node->psNext)
        if (node->eType == CXT_Element && text_equal(node->pszValue, "PAMRasterBand") &&
            text_equal(CPLGetXMLValue(node, "band", "1"), "1"))
            take_band(file, sides, node, path, notes);
    CPLDestroyXMLNode(tree);
}

static double metres_in(const char *unit) {
    static const struct {
        double metres;
        const char *names[8];
    } units[] = {
        {1, {"m", "metre", "meter", "metres", "meters"}},
        {0.3048, {"ft", "foot", "feet", "international foot", "foot_international"}},
        {1200.0 / 3937, {"US survey foot", "US survey feet", "foot_us", "us-ft", "ftUS", "ft_us"}},
        {0.1, {"dm", "decimetre", "decimeter"}},
        {0.01, {"cm", "centimetre", "centimeter", "centimetres", "centimeters"}},
        {0.001, {"mm", "millimetre", "millimeter", "millimetres", "millimeters"}},
        {1000, {"km", "kilometre", "kilometer"}},
    };
    for (size_t i = 0; i < COUNT_OF(units); i++)
        for (const char *const *name = units[i].names; *name; name++)
            if (text_equal_any_case(unit, *name))
                return units[i].metres;
    return NAN;
}

static void find_unit(GeoFile *file, RasterSides *sides) {
    sides->unit_m = metres_in(sides->unit);
    if (!isnan(sides->unit_m) || !sides->system || !OSRIsVertical(sides->system))
        return;
    char *name = NULL;
    sides->unit_m = OSRGetTargetLinearUnits(sides->system, "VERT_CS", &name);
    sides->unit = text_copy(&file->arena, name ? name : "");
}

bool raster_has_alpha(GDALDatasetH raster) {
    return GDALGetRasterCount(raster) == 2 &&
           GDALGetRasterColorInterpretation(GDALGetRasterBand(raster, 2)) == GCI_AlphaBand;
}

static bool find_mask(GeoFile *file, RasterSides *sides, Error *error) {
    GDALRasterBandH band = GDALGetRasterBand(file->dataset, 1);
    const char *path = geo_file_beside(file, ".msk");
    if (raster_has_alpha(file->dataset))
        sides->mask = GDALGetRasterBand(file->dataset, 2);
    else if (GDALGetMaskFlags(band) & GMF_PER_DATASET)
        sides->mask = GDALGetMaskBand(band);
    if (sides->mask || !path)
        return true;
    GDALDatasetH mask = sides->mask_file = gdal_open_tiff_alone(path);
    if (mask && GDALGetRasterCount(mask) > 0 &&
        GDALGetRasterXSize(mask) == GDALGetRasterXSize(file->dataset) &&
        GDALGetRasterYSize(mask) == GDALGetRasterYSize(file->dataset)) {
        sides->mask = GDALGetRasterBand(mask, 1);
        return true;
    }
    error_in(error, file->path, "its mask, %s, is not a TIFF of the same size",
             CPLGetFilename(path));
    return error_hint(error, "export the raster again, or remove the mask");
}

bool raster_sides_read(GeoFile *file, TableNotes notes, RasterSides *out_sides, Error *error) {
    GDALRasterBandH band = GDALGetRasterBand(file->dataset, 1);
    OGRSpatialReferenceH own = GDALGetSpatialRef(file->dataset);
    int has_marker = 0;
    double marker = GDALGetRasterNoDataValue(band, &has_marker);
    *out_sides = (RasterSides){.system = is_on_earth(own) ? OSRClone(own) : NULL,
                               .markers = {has_marker ? marker : NAN, NAN},
                               .scale = GDALGetRasterScale(band, NULL),
                               .offset = GDALGetRasterOffset(band, NULL),
                               .unit = text_copy(&file->arena, GDALGetRasterUnitType(band))};
    out_sides->is_placed = GDALGetGeoTransform(file->dataset, out_sides->transform) == CE_None;
    const char *aux = geo_file_beside(file, ".aux.xml");
    const char *prj = geo_file_beside(file, "prj");
    if (aux)
        read_aux_xml(file, aux, out_sides, notes);
    if (prj && !out_sides->system)
        take_system(out_sides, text_of(file, prj), prj, notes);
    find_unit(file, out_sides);
    return find_mask(file, out_sides, error);
}

void raster_sides_close(RasterSides *sides) {
    OSRRelease(sides->system);
    if (sides->mask_file)
        GDALClose(sides->mask_file);
    *sides = (RasterSides){0};
}
