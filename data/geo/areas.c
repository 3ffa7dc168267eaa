#include "data/geo/areas.h"

#include "base/maths.h"

#include <math.h>

double ring_signed_area(const Ring *ring) {
    double twice = 0;
    for (size_t i = 0; i < ring->count; i++) {
        Point a = ring->points[i];
        Point b = ring->points[(i + 1) % ring->count];
        twice += (a.x - b.x) * (a.y + b.y);
    }
    return twice / 2;
}

double areas_distance_deg(const Area *a, const Area *b) {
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
