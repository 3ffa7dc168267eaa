/* A grid lists the areas whose bounds touch each cell. Each area lists its edges by horizontal
 * band, so that a ray from a point is tested against few of them. */
#include "data/geo/area_index.h"

#include <math.h>

enum { EDGES_PER_BAND = 8, MAX_BANDS = 1024, MAX_SIDE = 512 };

/* It runs upwards, so that the areas on both sides compute the very same crossing. */
typedef struct {
    Point low, high;
} Edge;

typedef struct {
    Edge *edges;
    size_t count;
} Band;

/* Equal steps along an axis. */
typedef struct {
    double start, per_unit;
    size_t count;
} Steps;

typedef struct {
    Point low, high;
    Steps steps;
    Band *bands;
} Shape;

typedef struct {
    size_t *areas;
    size_t count;
} Cell;

struct AreaIndex {
    Steps columns, rows;
    Cell *cells;
    Shape *shapes;
};

static Steps steps_over(double low, double high, size_t count) {
    return (Steps){low, high > low ? (double)count / (high - low) : 0, count};
}

static size_t step_at(Steps steps, double value) {
    double place = (value - steps.start) * steps.per_unit;
    return place >= (double)steps.count ? steps.count - 1 : place > 0 ? (size_t)place : 0;
}

static Shape shape_of(const Area *area, Arena *arena) {
    size_t edges = 0;
    for (size_t i = 0; i < area->ring_count; i++)
        edges += area->rings[i].count;
    size_t count = 1 + edges / EDGES_PER_BAND;
    Shape shape = {area->low, area->high,
                   steps_over(area->low.y, area->high.y, count < MAX_BANDS ? count : MAX_BANDS)};
    shape.bands = ARENA_NEW(arena, Band, shape.steps.count);
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            Point a = ring->points[i];
            Point b = ring->points[(i + 1) % ring->count];
            Edge edge = a.y < b.y ? (Edge){a, b} : (Edge){b, a};
            size_t last = step_at(shape.steps, edge.high.y);
            for (size_t k = step_at(shape.steps, edge.low.y); a.y != b.y && k <= last; k++)
                ARENA_PUSH(arena, shape.bands[k].edges, shape.bands[k].count, edge);
        }
    }
    return shape;
}

const AreaIndex *area_index_make(const Areas *areas, Arena *arena) {
    Point low = {INFINITY, INFINITY};
    Point high = {-INFINITY, -INFINITY};
    double covered = 0;
    for (const Area *area = areas->items; area < areas->items + areas->count; area++) {
        low = (Point){fmin(low.x, area->low.x), fmin(low.y, area->low.y)};
        high = (Point){fmax(high.x, area->high.x), fmax(high.y, area->high.y)};
        covered += (area->high.x - area->low.x) * (area->high.y - area->low.y);
    }
    /* Bounds that lie many deep get a coarser grid, or the lists would not fit in memory. */
    double depth = fmax(1, covered / ((high.x - low.x) * (high.y - low.y)) / 8);
    size_t side = 1 + (size_t)fmin(4 * sqrt((double)areas->count / depth), MAX_SIDE);
    AreaIndex *locator = ARENA_NEW(arena, AreaIndex, 1);
    *locator =
        (AreaIndex){steps_over(low.x, high.x, side), steps_over(low.y, high.y, side),
                    ARENA_NEW(arena, Cell, side * side), ARENA_NEW(arena, Shape, areas->count)};
    for (size_t i = 0; i < areas->count; i++) {
        const Area *area = &areas->items[i];
        locator->shapes[i] = shape_of(area, arena);
        for (size_t row = step_at(locator->rows, area->low.y);
             row <= step_at(locator->rows, area->high.y); row++) {
            Cell *cells = locator->cells + row * side;
            for (size_t column = step_at(locator->columns, area->low.x);
                 column <= step_at(locator->columns, area->high.x); column++)
                ARENA_PUSH(arena, cells[column].areas, cells[column].count, i);
        }
    }
    return locator;
}

static bool shape_holds(const Shape *shape, Point point) {
    if (point.x < shape->low.x || point.x > shape->high.x || point.y < shape->low.y ||
        point.y > shape->high.y)
        return false;
    const Band *band = &shape->bands[step_at(shape->steps, point.y)];
    bool inside = false;
    for (size_t i = 0; i < band->count; i++) {
        Point low = band->edges[i].low;
        Point high = band->edges[i].high;
        if (point.y >= low.y && point.y < high.y &&
            (point.x - low.x) * (high.y - low.y) < (point.y - low.y) * (high.x - low.x))
            inside = !inside;
    }
    return inside;
}

size_t area_index_find(const AreaIndex *locator, Point point) {
    const Cell *cell = &locator->cells[step_at(locator->rows, point.y) * locator->columns.count +
                                       step_at(locator->columns, point.x)];
    for (size_t i = cell->count; i-- > 0;)
        if (shape_holds(&locator->shapes[cell->areas[i]], point))
            return cell->areas[i];
    return NOT_FOUND;
}
