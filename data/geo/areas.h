/* The areas of a map, ready to draw and to measure.
 *
 * Outlines are in map units: an equal-area projection, north up, centred on the origin, with the
 * map's longer side running from -0.5 to 0.5. */
#pragma once

#include "base/arena.h"
#include "base/error.h"

enum { MAX_AREAS = 50000 };

typedef struct {
    double x, y;
} Point;

/* The last point joins the first. Holes follow the ring that they lie in. */
typedef struct {
    Point *points;
    size_t count;
    bool hole;
} Ring;

typedef struct {
    const char *id, *name;
    Ring *rings; /* simplified; they may cross themselves */
    size_t ring_count;
    double area_km2;    /* of the outline as it was read */
    Point lon_lat;      /* of the centroid, in degrees */
    Point inside;       /* the centroid, or another point if that lies outside the area */
    Point low, high;    /* the corners of its bounds, before simplification */
    size_t *neighbours; /* the areas that share a point with it, in rising order */
    size_t neighbour_count;
} Area;

typedef struct {
    Area *items;
    size_t count;
    Point size; /* one side is 1 */
} Areas;

/* The great-circle distance between two centroids. */
double areas_distance_deg(const Area *a, const Area *b);

/* Positive if the ring runs anticlockwise. */
double ring_signed_area(const Ring *ring);

/* Sets `low` and `high` from the rings. */
void area_find_bounds(Area *area);

/* Widens a box so that it holds the point. */
void bounds_add_point(Point *low, Point *high, Point point);
