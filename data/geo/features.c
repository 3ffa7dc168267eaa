#include "data/geo/features.h"

#include "base/maths.h"
#include "base/text.h"
#include "base/utf8.h"
#include "data/encoding.h"
#include "data/geo/gdal.h"

#include <math.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
#include <string.h>

/* An edge that is straight in the file is curved on our map, so long ones are cut into steps. */
static const double step_deg = 0.25;
static const double step_m = 25000;
/* A longer edge has a point outside its coordinate system, which is refused afterwards. */
enum { STEPS_ROUND_THE_EARTH = 1500 };

typedef struct {
    const FeaturesDesc *desc;
    Arena *arena;
    Error *error;
    OGRLayerH layer;
    int id_field, name_field, value_field;
    OGRCoordinateTransformationH to_degrees; /* NULL if they already are */
    double step;
} FeatureReader;

static bool choose_layer(FeatureReader *reader, GDALDatasetH file) {
    const FeaturesDesc *desc = reader->desc;
    Names names = {0};
    for (int i = 0; i < GDALDatasetGetLayerCount(file); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(file, i);
        if (OGR_L_GetGeomType(layer) == wkbNone)
            continue;
        names_add(&names, reader->arena, OGR_L_GetName(layer));
        if (!desc->layer || text_equal(OGR_L_GetName(layer), desc->layer))
            reader->layer = layer;
    }
    if (reader->layer && (desc->layer || names.count == 1))
        return true;
    if (desc->layer) {
        error_in(reader->error, desc->path, "there is no layer `%s`", desc->layer);
        error_suggest(reader->error, desc->layer, names);
        return error_name_setting(reader->error, "layer");
    }
    error_in(reader->error, desc->path, "the file has %zu layers of shapes", names.count);
    if (names.count == 0)
        return error_hint(reader->error, "use a file with polygons");
    return error_hint(reader->error, "set `layer` to one of: %s", names_join(names, reader->arena));
}

static bool find_field(FeatureReader *reader, const char *name, const char *setting,
                       int *out_field) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(reader->layer);
    if (!name)
        return true;
    *out_field = OGR_FD_GetFieldIndex(fields, name);
    if (*out_field >= 0)
        return true;
    Names names = {0};
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++)
        names_add(&names, reader->arena, OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)));
    error_in(reader->error, reader->desc->path, "the areas have no attribute `%s`", name);
    error_suggest(reader->error, name, names);
    return error_name_setting(reader->error, setting);
}

static bool find_fields(FeatureReader *reader) {
    const FeaturesDesc *desc = reader->desc;
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(reader->layer);
    reader->name_field = OGR_FD_GetFieldIndex(fields, "name");
    reader->value_field = -1;
    /* GDAL takes GeoJSON's numeric ids and a GeoPackage's key as feature numbers. */
    reader->id_field = desc->id ? OGR_FD_GetFieldIndex(fields, desc->id) : -1;
    bool numbered = !desc->id || text_equal_any_case(desc->id, OGR_L_GetFIDColumn(reader->layer));
    return (numbered || find_field(reader, desc->id, "id", &reader->id_field)) &&
           find_field(reader, desc->name, "name", &reader->name_field) &&
           find_field(reader, desc->column, "values", &reader->value_field);
}

static bool is_plain_degrees(OGRSpatialReferenceH system) {
    return OSRIsGeographic(system) && OSRGetPrimeMeridian(system, NULL) == 0 &&
           fabs(OSRGetAngularUnits(system, NULL) - PI / 180) < 1e-9 &&
           fabs(OSRGetSemiMajor(system, NULL) - SRS_WGS84_SEMIMAJOR) < 0.5;
}

static bool choose_transformation(FeatureReader *reader) {
    const FeaturesDesc *desc = reader->desc;
    OGRSpatialReferenceH declared = OGR_L_GetSpatialRef(reader->layer);
    reader->step = step_deg;
    if (!desc->crs && (!declared || is_plain_degrees(declared) || OSRIsLocal(declared)))
        return true;
    OGRSpatialReferenceH source =
        desc->crs ? gdal_system_named(desc->crs, reader->error) : OSRClone(declared);
    if (!source)
        return error_name_setting(reader->error, "crs");
    OGRSpatialReferenceH degrees = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
    OSRSetAxisMappingStrategy(source, OAMS_TRADITIONAL_GIS_ORDER);
    OSRSetAxisMappingStrategy(degrees, OAMS_TRADITIONAL_GIS_ORDER);
    if (!OSRIsGeographic(source))
        reader->step = step_m / OSRGetLinearUnits(source, NULL);
    reader->to_degrees = OCTNewCoordinateTransformation(source, degrees);
    OSRRelease(source);
    OSRRelease(degrees);
    if (reader->to_degrees)
        return true;
    error_in(reader->error, desc->path, "its coordinate system cannot be converted: %s",
             CPLGetLastErrorMsg());
    return error_hint(reader->error, "name the right one, such as `crs: EPSG:27700`");
}

/* Adds `from` and the steps towards `to`. They are computed from the lower end, so that the area
 * on the other side of the edge gets the very same points. */
static void add_edge(const FeatureReader *reader, Ring *ring, Point from, Point to) {
    ARENA_PUSH(reader->arena, ring->points, ring->count, from);
    double steps = ceil(hypot(to.x - from.x, to.y - from.y) / reader->step);
    bool wraps = reader->step == step_deg && fabs(to.x - from.x) > 180;
    if (!(steps < STEPS_ROUND_THE_EARTH) || wraps)
        return;
    bool rising = from.x != to.x ? from.x < to.x : from.y < to.y;
    Point low = rising ? from : to;
    Point high = rising ? to : from;
    for (int i = 1; i < (int)steps; i++) {
        double t = (rising ? i : steps - i) / steps;
        ARENA_PUSH(reader->arena, ring->points, ring->count,
                   (Point){low.x + t * (high.x - low.x), low.y + t * (high.y - low.y)});
    }
}

static bool to_degrees(const FeatureReader *reader, const Area *area, Point *point) {
    Point read = *point;
    bool converted =
        !reader->to_degrees || OCTTransform(reader->to_degrees, 1, &point->x, &point->y, NULL);
    if (converted && fabs(point->x) <= 360.001 && fabs(point->y) <= 90.001) {
        point->y = fmin(fmax(point->y, -90), 90);
        return true;
    }
    error_in(reader->error, reader->desc->path, "area `%s` has the point %.10g, %.10g, which is %s",
             area->id, read.x, read.y,
             reader->to_degrees ? "outside its coordinate system" : "no longitude and latitude");
    return error_hint(reader->error, "name the file's coordinate system, as in `crs: EPSG:27700`");
}

static bool add_polygon(const FeatureReader *reader, OGRGeometryH polygon, Area *area) {
    for (int r = 0; r < OGR_G_GetGeometryCount(polygon); r++) {
        OGRGeometryH line = OGR_G_GetGeometryRef(polygon, r);
        int count = OGR_G_GetPointCount(line);
        Ring ring = {.hole = r > 0};
        for (int i = 0; i < count; i++) {
            Point from = {OGR_G_GetX(line, i), OGR_G_GetY(line, i)};
            Point to = {OGR_G_GetX(line, (i + 1) % count), OGR_G_GetY(line, (i + 1) % count)};
            if (from.x != to.x || from.y != to.y)
                add_edge(reader, &ring, from, to);
        }
        if (ring.count < 3 && !ring.hole)
            return true;
        for (size_t i = 0; i < ring.count; i++)
            if (!to_degrees(reader, area, &ring.points[i]))
                return false;
        if (ring.count >= 3)
            ARENA_PUSH(reader->arena, area->rings, area->ring_count, ring);
    }
    return true;
}

static bool add_line(const FeatureReader *reader, OGRGeometryH line, Area *area) {
    int count = OGR_G_GetPointCount(line);
    Ring ring = {0};
    for (int i = 0; i < count; i++) {
        int next = i + 1 < count ? i + 1 : i;
        add_edge(reader, &ring, (Point){OGR_G_GetX(line, i), OGR_G_GetY(line, i)},
                 (Point){OGR_G_GetX(line, next), OGR_G_GetY(line, next)});
    }
    for (size_t i = 0; i < ring.count; i++)
        if (!to_degrees(reader, area, &ring.points[i]))
            return false;
    if (ring.count >= 2)
        ARENA_PUSH(reader->arena, area->rings, area->ring_count, ring);
    return true;
}

static bool add_geometry(const FeatureReader *reader, OGRGeometryH geometry, Area *area) {
    OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    bool lines = reader->desc->lines;
    if (type == wkbLineString && lines)
        return add_line(reader, geometry, area);
    if (type == wkbPolygon && !lines)
        return add_polygon(reader, geometry, area);
    bool ok = true;
    if (type == wkbMultiPolygon || type == wkbGeometryCollection || lines)
        for (int i = 0; ok && i < OGR_G_GetGeometryCount(geometry); i++)
            ok = add_geometry(reader, OGR_G_GetGeometryRef(geometry, i), area);
    return ok;
}

/* NULL if it is in an encoding that cannot be told. */
static const char *field_text(const FeatureReader *reader, OGRFeatureH feature, int field) {
    if (field < 0 || !OGR_F_IsFieldSetAndNotNull(feature, field))
        return "";
    if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field)) == OFTReal)
        return text_copy(reader->arena,
                         text_from_number(OGR_F_GetFieldAsDouble(feature, field)).chars);
    char *text = text_copy(reader->arena, OGR_F_GetFieldAsString(feature, field));
    Bytes bytes = {.bytes = text, .size = strlen(text)};
    if (!utf8_is_valid(text) &&
        !encoding_convert(bytes, encoding_detect(bytes, NULL, reader->arena).name, reader->arena,
                          &text))
        return NULL;
    return text_trim(text);
}

static bool add_feature(const FeatureReader *reader, OGRFeatureH read, size_t number,
                        Features *features) {
    const FeaturesDesc *desc = reader->desc;
    Feature feature = {.file = desc->path, .cell = field_text(reader, read, reader->value_field)};
    Area *area = &feature.area;
    area->id = reader->id_field >= 0 ? field_text(reader, read, reader->id_field)
                                     : text_format(reader->arena, "%lld", OGR_F_GetFID(read));
    area->name = field_text(reader, read, reader->name_field);
    if (!feature.cell || !area->id || !area->name) {
        error_in(reader->error, desc->path, "area number %zu has text that is not in UTF-8",
                 number);
        return error_hint(reader->error,
                          "export the map again in UTF-8, or give a Shapefile a .cpg file");
    }
    if (!*area->name)
        area->name = area->id;
    if (!*area->id) {
        error_in(reader->error, desc->path, "area number %zu has an empty `%s`", number, desc->id);
        error_hint(reader->error, "set `id` to an attribute that every area has");
        return error_name_setting(reader->error, "id");
    }
    if (features->count == MAX_AREAS && !desc->lines) {
        error_in(reader->error, desc->path, "the map has more than %d areas", MAX_AREAS);
        return error_hint(reader->error, "use larger areas, or a part of the map");
    }
    OGRGeometryH geometry = OGR_F_GetGeometryRef(read);
    OGRGeometryH straight = geometry ? OGR_G_GetLinearGeometry(geometry, 0, NULL) : NULL;
    bool ok = !straight || add_geometry(reader, straight, area);
    OGR_G_DestroyGeometry(straight);
    ARENA_PUSH(reader->arena, features->items, features->count, feature);
    return ok;
}

static bool read_layer(const FeatureReader *reader, Features *features) {
    CPLErrorReset();
    size_t number = 0;
    for (OGRFeatureH read; (read = OGR_L_GetNextFeature(reader->layer)) != NULL;) {
        bool ok =
            CPLGetLastErrorType() >= CE_Failure || add_feature(reader, read, ++number, features);
        OGR_F_Destroy(read);
        if (!ok)
            return false;
    }
    if (number > 0 && CPLGetLastErrorType() < CE_Failure)
        return true;
    if (CPLGetLastErrorType() < CE_Failure)
        error_in(reader->error, reader->desc->path, "the file has no areas");
    else
        error_in(reader->error, reader->desc->path, "the file is damaged after %zu areas: %s",
                 number, CPLGetLastErrorMsg());
    return error_hint(reader->error, "download or export it again");
}

bool features_read(const FeaturesDesc *desc, Arena *arena, Features *features, Error *error) {
    GDALDatasetH file = gdal_open_vector(desc->path, desc->bundled, error);
    if (!file)
        return false;
    FeatureReader reader = {.desc = desc, .arena = arena, .error = error};
    bool ok = choose_layer(&reader, file) && find_fields(&reader) &&
              choose_transformation(&reader) && read_layer(&reader, features);
    if (reader.to_degrees)
        OCTDestroyCoordinateTransformation(reader.to_degrees);
    GDALClose(file);
    return ok;
}
