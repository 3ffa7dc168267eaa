#include "data/geo/outlines.h"

#include "base/maths.h"
#include "data/geo/antimeridian.h"
#include "data/geo/gdal.h"

#include <math.h>
#include <ogr_api.h>

static const double step_m = 25000;
/* Squares of such coordinates stay finite. */
static const double largest_flat_coordinate = 1e30;

static bool is_plain_degrees(OGRSpatialReferenceH system) {
    return OSRIsGeographic(system) && OSRGetPrimeMeridian(system, NULL) == 0 &&
           fabs(OSRGetAngularUnits(system, NULL) - PI / 180) < 1e-9 &&
           fabs(OSRGetSemiMajor(system, NULL) - SRS_WGS84_SEMIMAJOR) < 0.5;
}

static bool start_flat(OutlineReader *reader) {
    const OutlinesDesc *desc = reader->desc;
    reader->flat = true;
    reader->geographic = false;
    reader->step = INFINITY;
    if (!desc->may_be_flat) {
        error_in(reader->error, desc->path, "its coordinates are flat, with no place on the Earth");
        return error_hint(reader->error, "use a file that has a coordinate system");
    }
    if (!desc->crs)
        table_note(desc->notes, desc->path,
                   "it says that its coordinates are Cartesian, so they are used as they are");
    return true;
}

static bool start_conversion(OutlineReader *reader, OGRSpatialReferenceH declared) {
    const OutlinesDesc *desc = reader->desc;
    OGRSpatialReferenceH source =
        desc->crs ? gdal_system_named(desc->crs, reader->error) : OSRClone(declared);
    if (!source)
        return error_name_setting(reader->error, "crs");
    OGRSpatialReferenceH degrees = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
    OSRSetAxisMappingStrategy(source, OAMS_TRADITIONAL_GIS_ORDER);
    OSRSetAxisMappingStrategy(degrees, OAMS_TRADITIONAL_GIS_ORDER);
    reader->geographic = OSRIsGeographic(source);
    if (!reader->geographic)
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

bool outlines_start(const OutlinesDesc *desc, OGRLayerH layer, Arena *arena,
                    OutlineReader *out_reader, Error *error) {
    *out_reader = (OutlineReader){
        .desc = desc, .geographic = true, .step = EDGE_STEP_DEG, .arena = arena, .error = error};
    OGRSpatialReferenceH declared = OGR_L_GetSpatialRef(layer);
    if (desc->crs ? crs_is_none(desc->crs) : declared && OSRIsLocal(declared))
        return start_flat(out_reader);
    if (desc->flip_y) {
        error_in(error, desc->path, "`flip_y` is for flat maps, and this one lies on the Earth");
        return error_hint_about_setting(error, "flip_y", "remove it, or add `crs: none`");
    }
    if (!desc->crs && !declared)
        table_note(desc->notes, desc->path,
                   "it names no coordinate system, so degrees are assumed. Set `crs` if that is "
                   "wrong");
    return (!desc->crs && (!declared || is_plain_degrees(declared))) ||
           start_conversion(out_reader, declared);
}

void outlines_finish(OutlineReader *reader) {
    if (reader->to_degrees)
        OCTDestroyCoordinateTransformation(reader->to_degrees);
    reader->to_degrees = NULL;
}

static void add_edge(const OutlineReader *reader, Ring *ring, Point from, Point to) {
    bool jumps = reader->geographic && antimeridian_is_jump(from, to);
    ring_add_edge(ring, from, to, jumps ? INFINITY : reader->step, reader->arena);
}

static bool convert_point(const OutlineReader *reader, const Area *area, Point *point) {
    Point read = *point;
    if (reader->flat && fabs(read.x) + fabs(read.y) < largest_flat_coordinate) {
        point->y = reader->desc->flip_y ? -read.y : read.y;
        return true;
    }
    bool converted =
        !reader->to_degrees || OCTTransform(reader->to_degrees, 1, &point->x, &point->y, NULL);
    if (converted && fabs(point->x) <= 360.001 && fabs(point->y) <= 90.001) {
        point->y = fmin(fmax(point->y, -90), 90);
        return true;
    }
    error_in(reader->error, reader->desc->path, "area `%s` has the point %.10g, %.10g, which is %s",
             area->id, read.x, read.y,
             reader->geographic && !reader->to_degrees ? "no longitude and latitude"
                                                       : "outside its coordinate system");
    return error_hint(reader->error, "name the file's coordinate system, as in `crs: EPSG:27700`%s",
                      reader->desc->may_be_flat && !reader->flat
                          ? "; or set `crs: none` if its coordinates are already flat"
                          : "");
}

static bool add_polygon(const OutlineReader *reader, OGRGeometryH polygon, Area *area) {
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
            if (!convert_point(reader, area, &ring.points[i]))
                return false;
        if (ring.count >= 3)
            ARENA_PUSH(reader->arena, area->rings, area->ring_count, ring);
    }
    return true;
}

static bool add_line(const OutlineReader *reader, OGRGeometryH line, Area *area) {
    int count = OGR_G_GetPointCount(line);
    Ring ring = {0};
    for (int i = 0; i < count; i++) {
        int next = i + 1 < count ? i + 1 : i;
        add_edge(reader, &ring, (Point){OGR_G_GetX(line, i), OGR_G_GetY(line, i)},
                 (Point){OGR_G_GetX(line, next), OGR_G_GetY(line, next)});
    }
    for (size_t i = 0; i < ring.count; i++)
        if (!convert_point(reader, area, &ring.points[i]))
            return false;
    if (ring.count >= 2)
        ARENA_PUSH(reader->arena, area->rings, area->ring_count, ring);
    return true;
}

static bool add_geometry(const OutlineReader *reader, OGRGeometryH geometry, Area *area) {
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

bool outlines_read(const OutlineReader *reader, OGRGeometryH geometry, Area *area) {
    OGRGeometryH straight = geometry ? OGR_G_GetLinearGeometry(geometry, 0, NULL) : NULL;
    bool ok = !straight || add_geometry(reader, straight, area);
    OGR_G_DestroyGeometry(straight);
    return ok;
}
