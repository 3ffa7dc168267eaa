/* The areas of a map, ready to draw and to measure.
 *
 * Outlines are in map units: an equal-area projection, north up, centred on the origin, with the
 * map's longer side running from -0.5 to 0.5. A flat map has no place on the Earth, and is only
 * scaled. */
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
    double area_km2;    /* of the outline as it was read; on a flat map, in the file's unit */
    Point lon_lat;      /* of the centroid, in degrees; NAN on a flat map */
    Point inside;       /* the centroid, or another point if that lies outside the area */
    Point low, high;    /* the corners of its bounds, before simplification */
    size_t *neighbours; /* the areas that share a point with it, in rising order */
    size_t neighbour_count;
    bool across_180; /* it is drawn at both edges of a world map; this is not stored */
} Area;

typedef struct {
    Area *items;
    size_t count;
    Point size; /* one side is 1 */
    bool flat;
} Areas;

/* The great-circle distance between two centroids. A flat map has no degrees, so there it is the
 * straight distance between the points `inside`, with the map's longer side counted as 100. */
double areas_distance_deg(const Area *a, const Area *b);

/* Positive if the ring runs anticlockwise. */
double ring_signed_area(const Ring *ring);

/* Adds `from`, and then points at most `step` apart up to `to`, which is left out. The ring on the
 * other side of the edge gets the very same points. */
void ring_add_edge(Ring *ring, Point from, Point to, double step, Arena *arena);

/* Sets `low` and `high` from the rings. */
void area_find_bounds(Area *area);

/* Widens a box so that it holds the point. */
void bounds_add_point(Point *low, Point *high, Point point);
