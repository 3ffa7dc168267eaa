#include "vis/terrain/study/ground.h"

#include "data/geo/gdal.h"

#include <geodesic.h>
#include <math.h>
#include <ogr_srs_api.h>

static const Point nowhere = {1e6, 1e6};
static const double most_elongated = 100;
enum { BATCH = 1024 };

typedef struct {
    Point low, high;
} Extent;

static Extent extent_of(const Point *points, size_t count) {
    Extent box = {{NAN, NAN}, {NAN, NAN}};
    for (const Point *p = points; p < points + count; p++)
        box = (Extent){{fmin(box.low.x, p->x), fmin(box.low.y, p->y)},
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
    OGRCoordinateTransformationH how = from && to ? OCTNewCoordinateTransformation(from, to) : NULL;
    for (size_t first = 0; first < count; first += BATCH) {
        size_t size = count - first < BATCH ? count - first : BATCH;
        double x[BATCH];
        double y[BATCH];
        int done[BATCH] = {0};
        for (size_t i = 0; i < size; i++) {
            x[i] = points[first + i].x;
            y[i] = points[first + i].y;
        }
        if (how)
            OCTTransformEx(how, (int)size, x, y, NULL, done);
        for (size_t i = 0; i < size; i++)
            points[first + i] = done[i] ? (Point){x[i], y[i]} : (Point){NAN, NAN};
    }
    if (how)
        OCTDestroyCoordinateTransformation(how);
}

static double distance_m(Point from_deg, Point to_deg) {
    struct geod_geodesic earth;
    geod_init(&earth, SRS_WGS84_SEMIMAJOR, 1 / SRS_WGS84_INVFLATTENING);
    double metres = NAN;
    geod_inverse(&earth, from_deg.y, from_deg.x, to_deg.y, to_deg.x, &metres, NULL, NULL);
    return metres;
}

/* From two short steps across the middle, so that Mercator's stretch does not count. */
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
    OGRSpatialReferenceH own = system_of(elevation);
    convert(own, degrees, ends, COUNT_OF(ends));
    *out_in_degrees = own && OSRIsGeographic(own);
    if (*out_in_degrees && (span.x > 361 || span.y > 181))
        ends[0].y = NAN;
    OSRRelease(own);
    OSRRelease(degrees);
    return (Point){distance_m(ends[0], ends[1]) / step, distance_m(ends[0], ends[2]) / step};
}

bool ground_make(const Elevation *elevation, Ground *out_ground, Error *error) {
    const RasterFacts *facts = &elevation->facts;
    bool in_degrees = false;
    Point sides = sides_m(elevation, &in_degrees, error);
    double side_m = fmax(sides.x, sides.y);
    *out_ground = (Ground){elevation, {sides.x / side_m, sides.y / side_m}, side_m};
    if (in_degrees)
        out_ground->round_world = 360 / (facts->high.x - facts->low.x) * out_ground->size.x;
    if (out_ground->size.x >= 1 / most_elongated && out_ground->size.y >= 1 / most_elongated)
        return true;
    error_set(error, "the elevation model spans x %.7g to %.7g and y %.7g to %.7g, which is %s%s",
              facts->low.x, facts->high.x, facts->low.y, facts->high.y,
              isnan(sides.x + sides.y) ? "nowhere in " : "only a strip",
              isnan(sides.x + sides.y) ? facts->crs : "");
    return error_hint(error, "check its coordinate system; one side may be %g times the other",
                      most_elongated);
}

bool ground_holds(const Ground *ground, Point point) {
    return fabs(point.x) <= ground->size.x / 2 && fabs(point.y) <= ground->size.y / 2;
}

static void to_model_units(const Ground *ground, Point *points, size_t count) {
    Point low = ground->elevation->facts.low;
    Point high = ground->elevation->facts.high;
    for (Point *p = points; p < points + count; p++) {
        double east = p->x - (low.x + high.x) / 2;
        *p = (Point){(ground->round_world > 0 ? remainder(east, 360) : east) / (high.x - low.x) *
                         ground->size.x,
                     (p->y - (low.y + high.y) / 2) / (high.y - low.y) * ground->size.y};
        if (!(fabs(p->x) < nowhere.x && fabs(p->y) < nowhere.y))
            *p = nowhere;
    }
}

static bool report_apart(const Ground *ground, OGRSpatialReferenceH own, OGRSpatialReferenceH given,
                         Extent layer, const char *file, Error *error) {
    Point low = ground->elevation->facts.low;
    Point high = ground->elevation->facts.high;
    Point corners[] = {low, high, {low.x, high.y}, {high.x, low.y}};
    if (given)
        convert(own, given, corners, COUNT_OF(corners));
    Extent terrain = extent_of(corners, COUNT_OF(corners));
    error_in(error, file,
             "this layer does not overlap the terrain: in %s, it spans x %.7g to %.7g and y %.7g "
             "to %.7g, and the terrain x %.7g to %.7g and y %.7g to %.7g",
             given ? OSRGetName(given) : "the elevation model's coordinates", layer.low.x,
             layer.high.x, layer.low.y, layer.high.y, terrain.low.x, terrain.high.x, terrain.low.y,
             terrain.high.y);
    return error_hint(error, "check both coordinate systems, and that east comes before north");
}

bool ground_place(const Ground *ground, const char *crs, const char *file, Point *points,
                  size_t count, Error *error) {
    if (crs && !ground->elevation->wkt) {
        error_in(error, file,
                 "this cannot be placed: the elevation model has no coordinate system");
        return error_hint(error, "name it, as in `elevation_crs: EPSG:27700`");
    }
    OGRSpatialReferenceH given = crs ? gdal_system_named(crs, error) : NULL;
    if (crs && !given)
        return error_blame(error, "crs");
    Extent read = extent_of(points, count);
    OGRSpatialReferenceH own = ground->elevation->wkt ? system_of(ground->elevation) : NULL;
    if (given)
        convert(given, own, points, count);
    to_model_units(ground, points, count);
    Extent placed = extent_of(points, count);
    Point nearest = {fmin(fmax(0, placed.low.x), placed.high.x),
                     fmin(fmax(0, placed.low.y), placed.high.y)};
    bool ok = ground_holds(ground, nearest) || report_apart(ground, own, given, read, file, error);
    OSRRelease(own);
    OSRRelease(given);
    return ok;
}

/* A ring on the far side of the world must not be torn in two, and stretch across the terrain. */
static void take_points(const Ground *ground, const Point *placed, Ring *ring) {
    for (size_t i = 0; i < ring->count; i++) {
        Point *p = &ring->points[i];
        *p = placed[i];
        if (p->x == nowhere.x)
            ring->count = 0;
        else if (i > 0 && ground->round_world > 0)
            p->x -= ground->round_world * round((p->x - p[-1].x) / ground->round_world);
    }
}

bool ground_place_areas(const Ground *ground, const char *file, Areas *areas, Error *error) {
    Arena scratch = {0};
    Point *all = NULL;
    size_t count = 0;
    for (const Area *area = areas->items; area < areas->items + areas->count; area++)
        for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
            for (size_t i = 0; i < ring->count; i++)
                ARENA_PUSH(&scratch, all, count, ring->points[i]);
    bool ok = all && ground_place(ground, "EPSG:4326", file, all, count, error);
    if (!all) {
        error_in(error, file, "the file has no shapes of the kind that this layer needs");
        error_hint(error, "areas are polygons, and lines are lines or polygons");
    }
    for (const Area *area = areas->items; ok && area < areas->items + areas->count; area++) {
        for (Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
            const Point *placed = all;
            all += ring->count;
            take_points(ground, placed, ring);
        }
    }
    arena_clear(&scratch);
    return ok;
}
