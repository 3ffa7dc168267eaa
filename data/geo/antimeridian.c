#include "data/geo/antimeridian.h"

#include <assert.h>
#include <math.h>

/* Files have their edge of the world up to this far from 180 degrees. It is about 100 m. */
static const double edge_slack_deg = 1e-3;
/* PROJ moves a point to the other edge of the map if it is any further out than this. */
static const double furthest_deg = 180 + 1e-11;
/* On a world map, a shorter edge is taken as written: a box from -100 to 100 is 200 degrees wide.
 */
static const double least_crossing_jump_deg = 270;
/* On a regional map, a jump of up to this many degrees is nearly straight. */
static const double longest_straight_deg = 5;

/* A ring whose longitudes run on past 180 or -180. */
typedef struct {
    Ring ring;
    double end_x; /* of the first point, when the ring comes back to it; it differs round a pole */
    double west, east, mean_latitude;
} UnwrappedRing;

bool antimeridian_is_jump(Point from, Point to) {
    return fabs(to.x - from.x) > 180;
}

static Point point_at(const Ring *ring, size_t index) {
    return ring->points[index % ring->count];
}

bool antimeridian_has_jump(const Ring *ring) {
    for (size_t i = 0; i < ring->count; i++)
        if (antimeridian_is_jump(ring->points[i], point_at(ring, i + 1)))
            return true;
    return false;
}

/* A band round the world, or a polar cap that is drawn as a rectangle, goes down one edge of the
 * world, across to the other, and up again. */
static bool joins_edges_of_world(const Ring *ring, size_t index) {
    Point before = point_at(ring, index + ring->count - 1);
    Point from = point_at(ring, index);
    Point to = point_at(ring, index + 1);
    Point after = point_at(ring, index + 2);
    return fabs(fabs(to.x - from.x) - 360) < 2 * edge_slack_deg &&
           fabs(before.x - from.x) < edge_slack_deg && fabs(after.x - to.x) < edge_slack_deg &&
           (before.y - from.y) * (after.y - to.y) > 0;
}

/* What to add to the longitudes from the end of this edge on. */
static double shift_after(const Ring *ring, size_t index, double least_jump_deg) {
    double jump = point_at(ring, index + 1).x - point_at(ring, index).x;
    if (fabs(jump) <= least_jump_deg || joins_edges_of_world(ring, index))
        return 0;
    return -360 * round(jump / 360);
}

static UnwrappedRing unwrap(const Ring *ring, double least_jump_deg, Arena *arena) {
    assert(ring->count > 0);
    UnwrappedRing out = {.ring.hole = ring->hole, .west = INFINITY, .east = -INFINITY};
    double shift = 0;
    for (size_t i = 0; i < ring->count; i++) {
        Point point = {ring->points[i].x + shift, ring->points[i].y};
        ARENA_PUSH(arena, out.ring.points, out.ring.count, point);
        out.west = fmin(out.west, point.x);
        out.east = fmax(out.east, point.x);
        out.mean_latitude += point.y / (double)ring->count;
        shift += shift_after(ring, i, least_jump_deg);
    }
    out.end_x = ring->points[0].x + shift;
    out.west = fmin(out.west, out.end_x);
    out.east = fmax(out.east, out.end_x);
    return out;
}

static bool circles_pole(const UnwrappedRing *ring) {
    return ring->end_x != ring->ring.points[0].x;
}

static size_t end_of_polygon(const Area *area, size_t shell) {
    size_t end = shell + 1;
    while (end < area->ring_count && area->rings[end].hole)
        end++;
    return end;
}

/* Some files give Antarctica as a tiny ring round the pole, with the coast as its hole. */
static void put_outer_polar_ring_first(Ring *rings, size_t count) {
    Arena scratch = {0};
    for (size_t i = 1; i < count && fabs(rings[0].points[0].y) > 60; i++) {
        UnwrappedRing shell = unwrap(&rings[0], 180, &scratch);
        UnwrappedRing hole = unwrap(&rings[i], 180, &scratch);
        if (!circles_pole(&shell))
            break;
        if (circles_pole(&hole) && fabs(hole.mean_latitude) < fabs(shell.mean_latitude)) {
            Ring outer = rings[i];
            rings[i] = rings[0];
            rings[0] = outer;
            rings[0].hole = false;
            rings[i].hole = true;
        }
    }
    arena_clear(&scratch);
}

/* Closes a ring round the nearer pole. It goes there from the ring's point nearest to the pole, so
 * that the way there crosses no other part of the ring. */
static Ring closed_round_pole(const UnwrappedRing *open, Arena *arena) {
    const Ring *ring = &open->ring;
    assert(ring->count > 0);
    double pole = copysign(90, open->mean_latitude);
    double turn = 360 * round((open->end_x - ring->points[0].x) / 360);
    size_t start = 0;
    for (size_t i = 0; i < ring->count; i++)
        start = ring->points[i].y * pole > ring->points[start].y * pole ? i : start;
    /* A turn before and a turn after make the ring cover every longitude with one piece. */
    Ring closed = {0};
    for (size_t i = start; i <= start + 3 * ring->count; i++) {
        size_t turns = i / ring->count;
        Point point = point_at(ring, i);
        point.x +=
            turn * ((double)turns - 1.0) - 360 * round((ring->points[start].x + turn / 2) / 360);
        ARENA_PUSH(arena, closed.points, closed.count, point);
    }
    Point corners[] = {{closed.points[closed.count - 1].x, pole}, {closed.points[0].x, pole}};
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        ARENA_PUSH(arena, closed.points, closed.count, corners[i]);
    return closed;
}

/* The part of the ring that lies on the world after it has been moved east by `shift`. */
static GEOSGeometry *part_on_world(GEOSContextHandle_t geos, Ring ring, double shift,
                                   Arena *scratch) {
    Ring moved = {.points = ARENA_NEW(scratch, Point, ring.count), .count = ring.count};
    for (size_t i = 0; i < ring.count; i++)
        moved.points[i] = (Point){ring.points[i].x + shift, ring.points[i].y};
    GEOSGeometry *shape = shape_of_area(geos, &(Area){.rings = &moved, .ring_count = 1});
    GEOSGeometry *world = GEOSGeom_createRectangle_r(geos, -180, -91, 180, 91);
    GEOSGeometry *part = shape ? GEOSIntersection_r(geos, shape, world) : NULL;
    GEOSGeom_destroy_r(geos, shape);
    GEOSGeom_destroy_r(geos, world);
    return part;
}

/* What the ring encloses, between -180 and 180; or NULL. */
static GEOSGeometry *cut_ring(GEOSContextHandle_t geos, const Ring *ring, Arena *scratch) {
    UnwrappedRing open = unwrap(ring, least_crossing_jump_deg, scratch);
    if (circles_pole(&open))
        return part_on_world(geos, closed_round_pole(&open, scratch), 0, scratch);
    Area parts = {0};
    long first = lround(open.west / 360 + 1e-9);
    long last = lround(open.east / 360 - 1e-9);
    for (long turn = first; turn <= last; turn++) {
        GEOSGeometry *part = part_on_world(geos, open.ring, -360 * (double)turn, scratch);
        shape_add_rings(geos, part, &parts, scratch);
        GEOSGeom_destroy_r(geos, part);
    }
    return parts.ring_count > 0 ? shape_of_area(geos, &parts) : NULL;
}

static Ring in_steps(const Ring *ring, Arena *arena) {
    Ring stepped = {.hole = ring->hole};
    for (size_t i = 0; i < ring->count; i++) /* the margin leaves the reader's own steps whole */
        ring_add_edge(&stepped, ring->points[i], point_at(ring, i + 1), EDGE_STEP_DEG * (1 + 1e-9),
                      arena);
    return stepped;
}

static void add_cut_polygon(GEOSContextHandle_t geos, const Ring *rings, size_t count, Area *cut,
                            Arena *arena) {
    Arena scratch = {0};
    GEOSGeometry *shape = cut_ring(geos, &rings[0], &scratch);
    for (size_t i = 1; shape && i < count; i++) {
        GEOSGeometry *hole = cut_ring(geos, &rings[i], &scratch);
        GEOSGeometry *rest = hole ? GEOSDifference_r(geos, shape, hole) : NULL;
        GEOSGeom_destroy_r(geos, hole);
        if (rest) {
            GEOSGeom_destroy_r(geos, shape);
            shape = rest;
        }
    }
    Area parts = {0};
    shape_add_rings(geos, shape, &parts, &scratch);
    for (size_t i = 0; i < parts.ring_count; i++)
        ARENA_PUSH(arena, cut->rings, cut->ring_count, in_steps(&parts.rings[i], arena));
    GEOSGeom_destroy_r(geos, shape);
    arena_clear(&scratch);
}

static bool crosses(const Ring *rings, size_t count) {
    double west = INFINITY;
    double east = -INFINITY;
    for (const Ring *ring = rings; ring < rings + count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            west = fmin(west, ring->points[i].x);
            east = fmax(east, ring->points[i].x);
            if (shift_after(ring, i, least_crossing_jump_deg) != 0)
                return true;
        }
    }
    return (west <= furthest_deg && east > furthest_deg) ||
           (west < -furthest_deg && east >= -furthest_deg);
}

bool antimeridian_cut(GEOSContextHandle_t geos, Area *area, Arena *arena) {
    Area cut = {0};
    bool any = false;
    for (size_t shell = 0, end = 0; shell < area->ring_count; shell = end) {
        end = end_of_polygon(area, shell);
        if (crosses(area->rings + shell, end - shell)) {
            add_cut_polygon(geos, area->rings + shell, end - shell, &cut, arena);
            any = true;
        } else {
            for (size_t i = shell; i < end; i++)
                ARENA_PUSH(arena, cut.rings, cut.ring_count,
                           antimeridian_has_jump(&area->rings[i]) ? in_steps(&area->rings[i], arena)
                                                                  : area->rings[i]);
        }
    }
    area->rings = cut.rings;
    area->ring_count = cut.ring_count;
    return any;
}

/* With `only_bands`, it cuts up just the edges that run from one edge of the world to the other. */
static void cut_jumps_into_steps(Area *area, bool only_bands, Arena *arena) {
    for (Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        if (!antimeridian_has_jump(ring))
            continue;
        Ring stepped = {.hole = ring->hole};
        for (size_t i = 0; i < ring->count; i++) {
            Point from = ring->points[i];
            Point to = point_at(ring, i + 1);
            bool jump = antimeridian_is_jump(from, to) && fmin(fabs(from.y), fabs(to.y)) < 89 &&
                        (!only_bands || joins_edges_of_world(ring, i));
            to.x += shift_after(ring, i, 180);
            bool curved = jump && fabs(to.x - from.x) > longest_straight_deg;
            ring_add_edge(&stepped, from, to, curved ? EDGE_STEP_DEG : INFINITY, arena);
        }
        *ring = stepped;
    }
}

void antimeridian_prepare(Area *area, Arena *arena) {
    for (size_t shell = 0, end = 0; shell < area->ring_count; shell = end) {
        end = end_of_polygon(area, shell);
        put_outer_polar_ring_first(area->rings + shell, end - shell);
    }
    cut_jumps_into_steps(area, true, arena);
}

void antimeridian_smooth(Area *area, Arena *arena) {
    cut_jumps_into_steps(area, false, arena);
}

bool antimeridian_has_both_sides(const Area *area) {
    bool west = false;
    bool east = false;
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (const Point *p = ring->points; p < ring->points + ring->count; p++) {
            double x = fabs(p->x) > furthest_deg ? remainder(p->x, 360) : p->x;
            west = west || x < -90;
            east = east || x > 90;
        }
    }
    return west && east;
}
