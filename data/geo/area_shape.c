#include "data/geo/area_shape.h"

#include <assert.h>
#include <math.h>

typedef struct {
    const Ring *ring;
    double covered;
} AreaPart;

static AreaPart largest_part(const Area *area) {
    assert(area->ring_count > 0);
    AreaPart largest = {.ring = area->rings};
    const Ring *end = area->rings + area->ring_count;
    for (const Ring *ring = area->rings; ring < end;) {
        AreaPart part = {.ring = ring, .covered = fabs(ring_signed_area(ring))};
        for (ring++; ring < end && ring->hole; ring++)
            part.covered -= fabs(ring_signed_area(ring));
        if (part.covered > largest.covered)
            largest = part;
    }
    return largest;
}

double area_size(const Area *area) {
    return sqrt(largest_part(area).covered);
}

Point area_furthest_point(const Area *area, Point direction) {
    const Ring *ring = largest_part(area).ring;
    Point furthest = ring->points[0];
    for (const Point *point = ring->points; point < ring->points + ring->count; point++)
        if ((point->x - furthest.x) * direction.x + (point->y - furthest.y) * direction.y > 0)
            furthest = *point;
    return furthest;
}

double point_distance_to_segment(Point p, Point a, Point b) {
    Point run = {b.x - a.x, b.y - a.y};
    double squared = run.x * run.x + run.y * run.y;
    double t = squared > 0 ? ((p.x - a.x) * run.x + (p.y - a.y) * run.y) / squared : 0;
    t = fmin(fmax(t, 0), 1);
    return hypot(p.x - a.x - t * run.x, p.y - a.y - t * run.y);
}

double area_distance_to(const Area *area, Point point) {
    bool inside = false;
    double nearest = INFINITY;
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (size_t i = 0, last = ring->count - 1; i < ring->count; last = i++) {
            Point a = ring->points[last];
            Point b = ring->points[i];
            double turn = (a.x - point.x) * (b.y - point.y) - (a.y - point.y) * (b.x - point.x);
            inside ^= (a.y > point.y) != (b.y > point.y) && (turn > 0) == (b.y > a.y);
            nearest = fmin(nearest, point_distance_to_segment(point, a, b));
        }
    }
    return inside ? 0 : nearest;
}
