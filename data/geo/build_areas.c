#include "data/geo/build_areas.h"

#include "base/text.h"
#include "data/geo/antimeridian.h"
#include "data/geo/projection.h"
#include "data/geo/shapes.h"
#include "data/geo/topology.h"

#include <math.h>
#include <string.h>

/* 0.25 mm on a map 1 m wide: under half a pixel of today's headsets at arm's length. */
static const double simplify_tolerance = 0.00025;

static Point take_point(GEOSContextHandle_t geos, GEOSGeometry *geometry) {
    Point point = {0};
    GEOSGeomGetX_r(geos, geometry, &point.x);
    GEOSGeomGetY_r(geos, geometry, &point.y);
    GEOSGeom_destroy_r(geos, geometry);
    return point;
}

/* Sets `inside`, and returns the size in the rings' own units. */
static double find_centroid(GEOSContextHandle_t geos, Area *area, Point *out_centroid) {
    GEOSGeometry *shape = shape_of_area(geos, area);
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

static bool check_size(const Area *area, Error *error) {
    if (area->area_km2 > 0)
        return true;
    error_set(error, "the outline of area `%s` encloses nothing", area->id);
    return error_hint(error, "repair it, or leave it out with `exclude: [%s]`", area->id);
}

/* Takes the rings from degrees to metres. */
static bool project_area(GEOSContextHandle_t geos, const Projection *projection, Area *area,
                         Error *error) {
    if (!projection_apply(projection, area, error))
        return false;
    Point centre = {0};
    area->area_km2 = find_centroid(geos, area, &centre) / 1e6;
    area->lon_lat = projection_inverse(projection, centre);
    return check_size(area, error);
}

static Area copy_of_rings(const Area *area, Arena *arena) {
    Area copy = {.id = area->id};
    for (size_t i = 0; i < area->ring_count; i++) {
        Ring ring = area->rings[i];
        ring.points = memcpy(ARENA_NEW(arena, Point, ring.count), ring.points,
                             ring.count * sizeof *ring.points);
        ARENA_PUSH(arena, copy.rings, copy.ring_count, ring);
    }
    return copy;
}

/* The centroid of an area that is drawn at both edges of the world would lie between them. So it is
 * found in a projection about the area's own middle. */
static bool project_on_world_map(GEOSContextHandle_t geos, const Projection *world, Area *area,
                                 Arena *scratch, Error *error) {
    area->across_180 = antimeridian_has_both_sides(area);
    if (!area->across_180)
        return project_area(geos, world, area, error);
    Area alone = copy_of_rings(area, scratch);
    Projection *own = projection_create(&(Areas){.items = &alone, .count = 1}, error);
    if (!own)
        return false;
    bool ok = project_area(geos, own, &alone, error) && project_area(geos, world, area, error);
    area->lon_lat = alone.lon_lat;
    projection_destroy(own);
    return ok;
}

static bool project_and_measure(Areas *areas, Arena *scratch, Arena *arena, Names *out_cut,
                                Error *error) {
    for (size_t i = 0; i < areas->count; i++)
        antimeridian_prepare(&areas->items[i], scratch);
    Projection *projection = projection_create(areas, error);
    if (!projection)
        return false;
    GEOSContextHandle_t geos = GEOS_init_r();
    bool ok = true;
    for (Area *area = areas->items; ok && area < areas->items + areas->count; area++) {
        if (projection_is_of_world(projection)) {
            if (antimeridian_cut(geos, area, scratch))
                names_add(out_cut, arena, area->id);
            ok = project_on_world_map(geos, projection, area, scratch, error);
        } else {
            antimeridian_smooth(area, scratch);
            ok = project_area(geos, projection, area, error);
        }
    }
    GEOS_finish_r(geos);
    projection_destroy(projection);
    return ok;
}

static bool measure_flat(Areas *areas, Error *error) {
    areas_measure(areas, 1);
    for (Area *area = areas->items; area < areas->items + areas->count; area++) {
        area->lon_lat = (Point){NAN, NAN};
        if (!check_size(area, error))
            return false;
    }
    return true;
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

bool areas_build(Areas read, Arena *arena, Areas *out_areas, Names *out_cut, Error *error) {
    Areas areas = read;
    areas.items = ARENA_NEW(arena, Area, read.count);
    for (size_t i = 0; i < read.count; i++) {
        areas.items[i] = read.items[i];
        areas.items[i].id = text_copy(arena, read.items[i].id);
        areas.items[i].name = text_copy(arena, read.items[i].name);
    }
    Arena scratch = {0};
    *out_cut = (Names){0};
    bool ok = areas.flat ? measure_flat(&areas, error)
                         : project_and_measure(&areas, &scratch, arena, out_cut, error);
    if (ok) {
        fit_to_map_units(&areas);
        ok = topology_apply(&areas, simplify_tolerance, arena, error);
    }
    arena_clear(&scratch);
    if (ok)
        *out_areas = areas;
    return ok;
}
