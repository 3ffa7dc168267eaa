#include "data/geo/build_areas.h"

#include "base/text.h"
#include "data/geo/projection.h"
#include "data/geo/topology.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <math.h>

/* 0.25 mm on a map 1 m wide: under half a pixel of today's headsets at arm's length. */
static const double simplify_tolerance = 0.00025;

static GEOSGeometry *geos_ring(GEOSContextHandle_t geos, const Ring *ring) {
    unsigned count = (unsigned)ring->count;
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos, count + 1, 2);
    for (unsigned i = 0; i <= count; i++)
        GEOSCoordSeq_setXY_r(geos, sequence, i, ring->points[i % count].x,
                             ring->points[i % count].y);
    return GEOSGeom_createLinearRing_r(geos, sequence);
}

/* The area's rings as a valid geometry, or NULL. */
static GEOSGeometry *geos_repaired(GEOSContextHandle_t geos, const Area *area) {
    Arena scratch = {0};
    GEOSGeometry **rings = ARENA_NEW(&scratch, GEOSGeometry *, area->ring_count);
    GEOSGeometry **parts = ARENA_NEW(&scratch, GEOSGeometry *, area->ring_count);
    unsigned part_count = 0;
    for (size_t i = 0; i < area->ring_count; i++)
        rings[i] = geos_ring(geos, &area->rings[i]);
    for (size_t shell = 0, end = 1; shell < area->ring_count; shell = end++) {
        while (end < area->ring_count && area->rings[end].hole)
            end++;
        parts[part_count++] = GEOSGeom_createPolygon_r(geos, rings[shell], rings + shell + 1,
                                                       (unsigned)(end - shell - 1));
    }
    GEOSGeometry *raw = GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, parts, part_count);
    arena_clear(&scratch);
    if (GEOSisValid_r(geos, raw) == 1)
        return raw;
    GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(geos);
    GEOSMakeValidParams_setMethod_r(geos, how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(geos, how, 0);
    GEOSGeometry *valid = GEOSMakeValidWithParams_r(geos, raw, how);
    GEOSMakeValidParams_destroy_r(geos, how);
    GEOSGeom_destroy_r(geos, raw);
    return valid;
}

static Point take_point(GEOSContextHandle_t geos, GEOSGeometry *geometry) {
    Point point = {0};
    GEOSGeomGetX_r(geos, geometry, &point.x);
    GEOSGeomGetY_r(geos, geometry, &point.y);
    GEOSGeom_destroy_r(geos, geometry);
    return point;
}

/* Sets `inside`, and returns the size in the rings' own units. */
static double find_centroid(GEOSContextHandle_t geos, Area *area, Point *out_centroid) {
    GEOSGeometry *shape = geos_repaired(geos, area);
    double size = 0;
    if (shape && GEOSArea_r(geos, shape, &size) && size > 0) {
        GEOSGeometry *centroid = GEOSGetCentroid_r(geos, shape);
        bool inside = GEOSContains_r(geos, shape, centroid) == 1;
        *out_centroid = take_point(geos, centroid);
        area->inside = inside ? *out_centroid : take_point(geos, GEOSPointOnSurface_r(geos, shape));
    }
    GEOSGeom_destroy_r(geos, shape);
    return size;
}

void areas_measure(Areas *areas, double unit_km) {
    GEOSContextHandle_t geos = GEOS_init_r();
    for (Area *area = areas->items; area < areas->items + areas->count; area++) {
        area->area_km2 = find_centroid(geos, area, &(Point){0}) * unit_km * unit_km;
        area_find_bounds(area);
    }
    GEOS_finish_r(geos);
}

/* The rings are in projected metres. */
static bool measure(GEOSContextHandle_t geos, const Projection *projection, Area *area,
                    Error *error) {
    Point centre = {0};
    area->area_km2 = find_centroid(geos, area, &centre) / 1e6;
    if (area->area_km2 > 0) {
        area->lon_lat = projection_inverse(projection, centre);
        return true;
    }
    error_set(error, "the outline of area `%s` encloses nothing", area->id);
    return error_hint(error, "repair it, or leave it out with `exclude: [%s]`", area->id);
}

static bool project_and_measure(Areas *areas, Error *error) {
    Projection *projection = projection_create(areas, error);
    if (!projection)
        return false;
    GEOSContextHandle_t geos = GEOS_init_r();
    bool ok = true;
    for (size_t i = 0; i < areas->count && ok; i++)
        ok = projection_apply(projection, &areas->items[i], error) &&
             measure(geos, projection, &areas->items[i], error);
    GEOS_finish_r(geos);
    projection_destroy(projection);
    return ok;
}

static Point to_map(Point point, Point centre, double side) {
    return (Point){(point.x - centre.x) / side, (point.y - centre.y) / side};
}

static void fit_to_map_units(Areas *areas) {
    Point low = {INFINITY, INFINITY};
    Point high = {-INFINITY, -INFINITY};
    for (Area *area = areas->items; area < areas->items + areas->count; area++) {
        area_find_bounds(area);
        bounds_add_point(&low, &high, area->low);
        bounds_add_point(&low, &high, area->high);
    }
    Point centre = {(low.x + high.x) / 2, (low.y + high.y) / 2};
    double side = fmax(high.x - low.x, high.y - low.y);
    areas->size = to_map(high, low, side);
    for (Area *area = areas->items; area < areas->items + areas->count; area++) {
        area->inside = to_map(area->inside, centre, side);
        area->low = to_map(area->low, centre, side);
        area->high = to_map(area->high, centre, side);
        for (Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
            for (Point *p = ring->points; p < ring->points + ring->count; p++)
                *p = to_map(*p, centre, side);
    }
}

bool areas_build(Area *read, size_t count, Arena *arena, Areas *out_areas, Error *error) {
    Areas areas = {.items = ARENA_NEW(arena, Area, count), .count = count};
    for (size_t i = 0; i < count; i++) {
        areas.items[i] = read[i];
        areas.items[i].id = text_copy(arena, read[i].id);
        areas.items[i].name = text_copy(arena, read[i].name);
    }
    if (!project_and_measure(&areas, error))
        return false;
    fit_to_map_units(&areas);
    if (!topology_apply(&areas, simplify_tolerance, arena, error))
        return false;
    *out_areas = areas;
    return true;
}
