#include "vis/terrain/study/georeference.h"

#include "data/geo/gdal.h"

#include <geodesic.h>
#include <math.h>
#include <ogr_srs_api.h>

static const Point far_outside = {1e6, 1e6};
static const double max_aspect_ratio = 100;
enum { POINTS_PER_BATCH = 1024 };

typedef struct {
    Point low, high;
} LayerExtent;

static LayerExtent extent_of(const Point *points, size_t count) {
    LayerExtent box = {{NAN, NAN}, {NAN, NAN}};
    for (const Point *p = points; p < points + count; p++)
        box = (LayerExtent){{fmin(box.low.x, p->x), fmin(box.low.y, p->y)},
                            {fmax(box.high.x, p->x), fmax(box.high.y, p->y)}};
    return box;
}

static OGRSpatialReferenceH system_of(const Elevation *elevation) {
    OGRSpatialReferenceH system = OSRNewSpatialReference(elevation->wkt);
    if (system)
        OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

/* Points that have no place in the other system become NAN. */
static void convert(OGRSpatialReferenceH from, OGRSpatialReferenceH to, Point *points,
                    size_t count) {
    OGRCoordinateTransformationH transformation =
        from && to ? OCTNewCoordinateTransformation(from, to) : NULL;
    for (size_t first = 0; first < count; first += POINTS_PER_BATCH) {
        size_t size = count - first < POINTS_PER_BATCH ? count - first : POINTS_PER_BATCH;
        double x[POINTS_PER_BATCH];
        double y[POINTS_PER_BATCH];
        int done[POINTS_PER_BATCH] = {0};
        for (size_t i = 0; i < size; i++) {
            x[i] = points[first + i].x;
            y[i] = points[first + i].y;
        }
        if (transformation)
            OCTTransformEx(transformation, (int)size, x, y, NULL, done);
        for (size_t i = 0; i < size; i++)
            points[first + i] = done[i] ? (Point){x[i], y[i]} : (Point){NAN, NAN};
    }
    if (transformation)
        OCTDestroyCoordinateTransformation(transformation);
}

static double distance_m(Point from_deg, Point to_deg) {
    struct geod_geodesic earth;
    geod_init(&earth, SRS_WGS84_SEMIMAJOR, 1 / SRS_WGS84_INVFLATTENING);
    double metres = NAN;
    geod_inverse(&earth, from_deg.y, from_deg.x, to_deg.y, to_deg.x, &metres, NULL, NULL);
    return metres;
}

/* The real width and height, scaled up from two short steps at the middle. The coordinates alone
 * would not do, since a projection such as Mercator's stretches them. */
static Point sides_m(const Elevation *elevation, bool *out_in_degrees, Error *error) {
    static const double step = 1e-3;
    Point low = elevation->facts.low;
    Point span = {elevation->facts.high.x - low.x, elevation->facts.high.y - low.y};
    if (!elevation->wkt)
        return span;
    Point middle = {low.x + span.x / 2, low.y + span.y / 2};
    Point ends[] = {
        middle, {middle.x + step * span.x, middle.y}, {middle.x, middle.y + step * span.y}};
    OGRSpatialReferenceH degrees = gdal_system_named("EPSG:4326", error);
    OGRSpatialReferenceH terrain_system = system_of(elevation);
    convert(terrain_system, degrees, ends, COUNT_OF(ends));
    *out_in_degrees = terrain_system && OSRIsGeographic(terrain_system);
    if (*out_in_degrees && (span.x > 361 || span.y > 181))
        ends[0].y = NAN;
    OSRRelease(terrain_system);
    OSRRelease(degrees);
    return (Point){distance_m(ends[0], ends[1]) / step, distance_m(ends[0], ends[2]) / step};
}

bool terrain_georeference_make(const Elevation *elevation, TerrainGeoreference *out_georeference,
                               Error *error) {
    const RasterFacts *facts = &elevation->facts;
    bool in_degrees = false;
    Point sides = sides_m(elevation, &in_degrees, error);
    double side_m = fmax(sides.x, sides.y);
    *out_georeference = (TerrainGeoreference){
        .elevation = elevation, .size = {sides.x / side_m, sides.y / side_m}, .side_m = side_m};
    if (in_degrees)
        out_georeference->world_width =
            360 / (facts->high.x - facts->low.x) * out_georeference->size.x;
    if (out_georeference->size.x >= 1 / max_aspect_ratio &&
        out_georeference->size.y >= 1 / max_aspect_ratio)
        return true;
    error_set(error, "the elevation model spans x %.7g to %.7g and y %.7g to %.7g, which is %s%s",
              facts->low.x, facts->high.x, facts->low.y, facts->high.y,
              isnan(sides.x + sides.y) ? "nowhere in " : "only a strip",
              isnan(sides.x + sides.y) ? facts->crs : "");
    return error_hint(error, "check its coordinate system; one side may be %g times the other",
                      max_aspect_ratio);
}

bool terrain_covers(const TerrainGeoreference *georeference, Point point) {
    return fabs(point.x) <= georeference->size.x / 2 && fabs(point.y) <= georeference->size.y / 2;
}

static void to_model_units(const TerrainGeoreference *georeference, Point *points, size_t count) {
    Point low = georeference->elevation->facts.low;
    Point high = georeference->elevation->facts.high;
    for (Point *p = points; p < points + count; p++) {
        double east = p->x - (low.x + high.x) / 2;
        *p = (Point){(georeference->world_width > 0 ? remainder(east, 360) : east) /
                         (high.x - low.x) * georeference->size.x,
                     (p->y - (low.y + high.y) / 2) / (high.y - low.y) * georeference->size.y};
        if (!(fabs(p->x) < far_outside.x && fabs(p->y) < far_outside.y))
            *p = far_outside;
    }
}

static bool report_no_overlap(const TerrainGeoreference *georeference,
                              OGRSpatialReferenceH terrain_system,
                              OGRSpatialReferenceH layer_system, LayerExtent layer,
                              const char *file, Error *error) {
    Point low = georeference->elevation->facts.low;
    Point high = georeference->elevation->facts.high;
    Point corners[] = {low, high, {low.x, high.y}, {high.x, low.y}};
    if (layer_system)
        convert(terrain_system, layer_system, corners, COUNT_OF(corners));
    LayerExtent terrain = extent_of(corners, COUNT_OF(corners));
    error_in(error, file,
             "this layer does not overlap the terrain: in %s, it spans x %.7g to %.7g and y %.7g "
             "to %.7g, and the terrain x %.7g to %.7g and y %.7g to %.7g",
             layer_system ? OSRGetName(layer_system) : "the elevation model's coordinates",
             layer.low.x, layer.high.x, layer.low.y, layer.high.y, terrain.low.x, terrain.high.x,
             terrain.low.y, terrain.high.y);
    return error_hint(error, "check both coordinate systems, and that east comes before north");
}

bool terrain_place_points(const TerrainGeoreference *georeference, const char *crs,
                          const char *file, Point *points, size_t count, Error *error) {
    crs = crs_is_none(crs) ? NULL : crs;
    if (crs && !georeference->elevation->wkt) {
        error_in(error, file,
                 "this cannot be placed: the elevation model has no coordinate system");
        return error_hint(error, "name it, as in `elevation_crs: EPSG:27700`");
    }
    OGRSpatialReferenceH layer_system = crs ? gdal_system_named(crs, error) : NULL;
    if (crs && !layer_system)
        return error_name_setting(error, "crs");
    LayerExtent read = extent_of(points, count);
    OGRSpatialReferenceH terrain_system =
        georeference->elevation->wkt ? system_of(georeference->elevation) : NULL;
    if (layer_system)
        convert(layer_system, terrain_system, points, count);
    to_model_units(georeference, points, count);
    LayerExtent placed = extent_of(points, count);
    Point nearest = {fmin(fmax(0, placed.low.x), placed.high.x),
                     fmin(fmax(0, placed.low.y), placed.high.y)};
    bool ok = terrain_covers(georeference, nearest) ||
              report_no_overlap(georeference, terrain_system, layer_system, read, file, error);
    OSRRelease(terrain_system);
    OSRRelease(layer_system);
    return ok;
}

/* A ring on the far side of the world must not be torn in two, and stretch across the terrain. */
static void take_points(const TerrainGeoreference *georeference, const Point *placed, Ring *ring) {
    for (size_t i = 0; i < ring->count; i++) {
        Point *p = &ring->points[i];
        *p = placed[i];
        if (p->x == far_outside.x)
            ring->count = 0;
        else if (i > 0 && georeference->world_width > 0)
            p->x -= georeference->world_width * round((p->x - p[-1].x) / georeference->world_width);
    }
}

static Ring shifted(Ring ring, double east, Arena *arena) {
    Point *points = ARENA_NEW(arena, Point, ring.count);
    for (size_t i = 0; i < ring.count; i++)
        points[i] = (Point){ring.points[i].x + east, ring.points[i].y};
    ring.points = points;
    return ring;
}

/* Adds a copy of each polygon that also reaches the terrain from the other side of the world, as
 * one across 180 degrees does on a terrain that goes all round. */
static void repeat_round_the_world(const TerrainGeoreference *georeference, Area *area,
                                   Arena *arena) {
    double world = georeference->world_width;
    size_t count = area->ring_count;
    for (size_t shell = 0, end = 1; shell < count; shell = end++) {
        LayerExtent box = extent_of(area->rings[shell].points, area->rings[shell].count);
        for (; end < count && area->rings[end].hole; end++) {
            Ring *hole = &area->rings[end];
            double away = hole->count ? (box.low.x + box.high.x) / 2 - hole->points[0].x : 0;
            if (fabs(away) > world / 2)
                *hole = shifted(*hole, world * round(away / world), arena);
        }
        double reach = georeference->size.x / 2 - 1e-6;
        double east = box.high.x - world > -reach ? -world : box.low.x + world < reach ? world : 0;
        for (size_t i = shell; east != 0 && i < end; i++) {
            Ring copy = shifted(area->rings[i], east, arena);
            ARENA_PUSH(arena, area->rings, area->ring_count, copy);
        }
    }
}

bool terrain_place_areas(const TerrainGeoreference *georeference, const char *file, Areas *areas,
                         Arena *arena, Error *error) {
    Arena scratch = {0};
    Point *all = NULL;
    size_t count = 0;
    for (const Area *area = areas->items; area < areas->items + areas->count; area++)
        for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
            for (size_t i = 0; i < ring->count; i++)
                ARENA_PUSH(&scratch, all, count, ring->points[i]);
    bool ok = all && terrain_place_points(georeference, areas->flat ? NULL : "EPSG:4326", file, all,
                                          count, error);
    if (!all) {
        error_in(error, file, "the file has no shapes of the kind that this layer needs");
        error_hint(error, "areas are polygons, and lines are lines or polygons");
    }
    for (Area *area = areas->items; ok && area < areas->items + areas->count; area++) {
        for (Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
            const Point *placed = all;
            all += ring->count;
            take_points(georeference, placed, ring);
        }
        if (georeference->world_width > 0)
            repeat_round_the_world(georeference, area, arena);
    }
    arena_clear(&scratch);
    return ok;
}
