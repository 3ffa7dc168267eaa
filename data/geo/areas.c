#include "data/geo/areas.h"

#include "base/maths.h"

#include <math.h>

/* A longer edge has a point outside its coordinate system, which the reader refuses. */
enum { STEPS_ROUND_THE_EARTH = 1500 };

double ring_signed_area(const Ring *ring) {
    double twice = 0;
    for (size_t i = 0; i < ring->count; i++) {
        Point a = ring->points[i];
        Point b = ring->points[(i + 1) % ring->count];
        twice += (a.x - b.x) * (a.y + b.y);
    }
    return twice / 2;
}

void ring_add_edge(Ring *ring, Point from, Point to, double step, Arena *arena) {
    ARENA_PUSH(arena, ring->points, ring->count, from);
    double steps = ceil(hypot(to.x - from.x, to.y - from.y) / step);
    if (!(steps < STEPS_ROUND_THE_EARTH))
        return;
    bool rising = from.x != to.x ? from.x < to.x : from.y < to.y;
    Point low = rising ? from : to;
    Point high = rising ? to : from;
    for (int i = 1; i < (int)steps; i++) {
        double t = (rising ? i : steps - i) / steps;
        ARENA_PUSH(arena, ring->points, ring->count,
                   (Point){low.x + t * (high.x - low.x), low.y + t * (high.y - low.y)});
    }
}

double areas_distance_deg(const Area *a, const Area *b) {
    if (isnan(a->lon_lat.x))
        return 100 * hypot(a->inside.x - b->inside.x, a->inside.y - b->inside.y);
    double rad = PI / 180;
    double north = sin((b->lon_lat.y - a->lon_lat.y) * rad / 2);
    double east = sin((b->lon_lat.x - a->lon_lat.x) * rad / 2);
    double haversine =
        north * north + cos(a->lon_lat.y * rad) * cos(b->lon_lat.y * rad) * east * east;
    return 2 * asin(sqrt(fmin(haversine, 1))) / rad;
}

void bounds_add_point(Point *low, Point *high, Point point) {
    *low = (Point){fmin(low->x, point.x), fmin(low->y, point.y)};
    *high = (Point){fmax(high->x, point.x), fmax(high->y, point.y)};
}

void area_find_bounds(Area *area) {
    area->low = area->high = area->inside;
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
        for (const Point *p = ring->points; p < ring->points + ring->count; p++)
            bounds_add_point(&area->low, &area->high, *p);
}
