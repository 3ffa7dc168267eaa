#include "data/geo/projection.h"

#include <math.h>
#include <proj.h>

/* Further than this from the centre, an azimuthal map squashes shapes by more than a third. */
static const double widest_azimuthal_deg = 75;

struct Projection {
    Arena arena;
    PJ_CONTEXT *context;
    PJ *transform;
    bool of_world;
};

/* The middle of the box around the points on the unit sphere, which is indifferent to the
 * antimeridian and to how finely a coast was drawn. */
static Point middle_lon_lat(const Areas *areas) {
    double low[3] = {1, 1, 1};
    double high[3] = {-1, -1, -1};
    for (const Area *area = areas->items; area < areas->items + areas->count; area++) {
        for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
            for (const Point *p = ring->points; p < ring->points + ring->count; p++) {
                double lon = proj_torad(p->x);
                double lat = proj_torad(p->y);
                double unit[3] = {cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)};
                for (int axis = 0; axis < 3; axis++) {
                    low[axis] = fmin(low[axis], unit[axis]);
                    high[axis] = fmax(high[axis], unit[axis]);
                }
            }
        }
    }
    double x = low[0] + high[0];
    double y = low[1] + high[1];
    return (Point){proj_todeg(atan2(y, x)), proj_todeg(atan2(low[2] + high[2], hypot(x, y)))};
}

static bool spans_the_globe(const Areas *areas, Point middle) {
    for (const Area *area = areas->items; area < areas->items + areas->count; area++)
        for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
            for (size_t i = 0; i < ring->count; i += 1 + ring->count / 16)
                if (areas_distance_deg(&(Area){.lon_lat = middle},
                                       &(Area){.lon_lat = ring->points[i]}) > widest_azimuthal_deg)
                    return true;
    return false;
}

Projection *projection_create(const Areas *areas, Error *error) {
    Point middle = middle_lon_lat(areas);
    char definition[128] = "+proj=eqearth +ellps=WGS84";
    bool of_world = spans_the_globe(areas, middle);
    if (!of_world)
        snprintf(definition, sizeof definition, "+proj=laea +lon_0=%.4f +lat_0=%.4f +ellps=WGS84",
                 middle.x, middle.y);
    Arena arena = {0};
    Projection *projection = ARENA_NEW(&arena, Projection, 1);
    *projection =
        (Projection){.arena = arena, .context = proj_context_create(), .of_world = of_world};
    proj_log_level(projection->context, PJ_LOG_NONE);
    projection->transform = proj_create(projection->context, definition);
    if (projection->transform)
        return projection;
    error_set(error, "PROJ cannot set up the projection %s", definition);
    projection_destroy(projection);
    return NULL;
}

void projection_destroy(Projection *projection) {
    proj_destroy(projection->transform);
    proj_context_destroy(projection->context);
    Arena arena = projection->arena;
    arena_clear(&arena);
}

bool projection_is_of_world(const Projection *projection) {
    return projection->of_world;
}

bool projection_apply(const Projection *projection, Area *area, Error *error) {
    for (Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (Point *p = ring->points; p < ring->points + ring->count; p++) {
            PJ_COORD metres = proj_trans(projection->transform, PJ_FWD,
                                         proj_coord(proj_torad(p->x), proj_torad(p->y), 0, 0));
            if (!isfinite(metres.xy.x) || !isfinite(metres.xy.y)) {
                error_set(error, "area `%s` has a point that cannot be projected: %g, %g", area->id,
                          p->x, p->y);
                return error_hint(error, "check the file's coordinate system, or set `crs`");
            }
            *p = (Point){metres.xy.x, metres.xy.y};
        }
    }
    return true;
}

Point projection_inverse(const Projection *projection, Point metres) {
    PJ_COORD at = proj_trans(projection->transform, PJ_INV, proj_coord(metres.x, metres.y, 0, 0));
    return (Point){proj_todeg(at.lp.lam), proj_todeg(at.lp.phi)};
}
