/* A grid lists the areas whose bounds touch each cell. Each area lists its edges by horizontal
 * band, so that a ray from a point is tested against few of them. */
#include "data/geo/area_index.h"

#include <math.h>

/* These affect only the speed and the memory used. */
enum { EDGES_PER_BAND = 8, FINEST_BANDS = 1024, FINEST_GRID_SIDE = 512 };

/* It runs upwards, so that the areas on both sides compute the very same crossing. */
typedef struct {
    Point low, high;
} UpwardEdge;

typedef struct {
    UpwardEdge *edges;
    size_t count;
} EdgeBand;

/* Equal steps along an axis. */
typedef struct {
    double start, per_unit;
    size_t count;
} AxisSteps;

typedef struct {
    Point low, high;
    AxisSteps steps;
    EdgeBand *bands;
} IndexedOutline;

typedef struct {
    size_t *areas;
    size_t count;
} IndexCell;

struct AreaIndex {
    AxisSteps columns, rows;
    IndexCell *cells;
    IndexedOutline *outlines;
};

static AxisSteps steps_over(double low, double high, size_t count) {
    return (AxisSteps){
        .start = low, .per_unit = high > low ? (double)count / (high - low) : 0, .count = count};
}

static size_t step_at(AxisSteps steps, double value) {
    double place = (value - steps.start) * steps.per_unit;
    return place >= (double)steps.count ? steps.count - 1 : place > 0 ? (size_t)place : 0;
}

static IndexedOutline index_outline(const Area *area, Arena *arena) {
    size_t edges = 0;
    for (size_t i = 0; i < area->ring_count; i++)
        edges += area->rings[i].count;
    size_t count = 1 + edges / EDGES_PER_BAND;
    IndexedOutline outline = {.low = area->low,
                              .high = area->high,
                              .steps = steps_over(area->low.y, area->high.y,
                                                  count < FINEST_BANDS ? count : FINEST_BANDS)};
    outline.bands = ARENA_NEW(arena, EdgeBand, outline.steps.count);
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            Point a = ring->points[i];
            Point b = ring->points[(i + 1) % ring->count];
            UpwardEdge edge = a.y < b.y ? (UpwardEdge){a, b} : (UpwardEdge){b, a};
            size_t last = step_at(outline.steps, edge.high.y);
            for (size_t k = step_at(outline.steps, edge.low.y); a.y != b.y && k <= last; k++)
                ARENA_PUSH(arena, outline.bands[k].edges, outline.bands[k].count, edge);
        }
    }
    return outline;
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
    /* Where many areas' bounds overlap, they get a coarser grid, or the lists would not fit in
     * memory. */
    double depth = fmax(1, covered / ((high.x - low.x) * (high.y - low.y)) / 8);
    size_t side = 1 + (size_t)fmin(4 * sqrt((double)areas->count / depth), FINEST_GRID_SIDE);
    AreaIndex *index = ARENA_NEW(arena, AreaIndex, 1);
    *index = (AreaIndex){.columns = steps_over(low.x, high.x, side),
                         .rows = steps_over(low.y, high.y, side),
                         .cells = ARENA_NEW(arena, IndexCell, side * side),
                         .outlines = ARENA_NEW(arena, IndexedOutline, areas->count)};
    for (size_t i = 0; i < areas->count; i++) {
        const Area *area = &areas->items[i];
        index->outlines[i] = index_outline(area, arena);
        for (size_t row = step_at(index->rows, area->low.y);
             row <= step_at(index->rows, area->high.y); row++) {
            IndexCell *cells = index->cells + row * side;
            for (size_t column = step_at(index->columns, area->low.x);
                 column <= step_at(index->columns, area->high.x); column++)
                ARENA_PUSH(arena, cells[column].areas, cells[column].count, i);
        }
    }
    return index;
}

static bool outline_holds(const IndexedOutline *outline, Point point) {
    if (point.x < outline->low.x || point.x > outline->high.x || point.y < outline->low.y ||
        point.y > outline->high.y)
        return false;
    const EdgeBand *band = &outline->bands[step_at(outline->steps, point.y)];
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

size_t area_index_find(const AreaIndex *index, Point point) {
    const IndexCell *cell = &index->cells[step_at(index->rows, point.y) * index->columns.count +
                                          step_at(index->columns, point.x)];
    for (size_t i = cell->count; i-- > 0;)
        if (outline_holds(&index->outlines[cell->areas[i]], point))
            return cell->areas[i];
    return NOT_FOUND;
}
