#include "analysis/spatial/hexbin.h"

#include "base/os/processor.h"
#include "base/worker.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* Such a function is compiled again within each caller, with the caller's instructions. */
#define INLINED static inline __attribute__((always_inline))

enum { LANES = 4, POINTS_WORTH_THREADS = 1 << 17, BLOCK = 512 };
typedef double Doubles __attribute__((vector_size(8 * LANES)));
typedef int64_t Masks __attribute__((vector_size(8 * LANES)));
typedef int32_t Indices __attribute__((vector_size(4 * LANES)));

#define WHERE(mask, yes, no) ((Doubles)(((mask) & (Masks)(yes)) | (~(mask) & (Masks)(no))))
#define ALL(value) ((Doubles){0} + (value))
#define ABSOLUTE(values) ((Doubles)((Masks)(values)&INT64_MAX))
/* Adding this pushes the fraction out of a double, which rounds without a call. */
#define ROUNDED(values) (((values) + 0x1.8p52) - 0x1.8p52)

/* The points that one thread works on, and what it finds. */
typedef struct {
    const HexGrid *grid;
    Points points;
    Bounds bounds;
    uint32_t *counts;
} PointBatch;

static size_t split_into_batches(Points points, PointBatch *batches) {
    size_t count = points.count < POINTS_WORTH_THREADS ? 1 : worker_parallel_count();
    for (size_t i = 0; i < count; i++) {
        size_t first = points.count * i / count;
        batches[i].points = (Points){.x = points.x + first,
                                     .y = points.y + first,
                                     .count = points.count * (i + 1) / count - first};
    }
    return count;
}

/* A block's worth of a column, which at the end is copied and filled up with missing values. */
static const double *block_of(const double *values, size_t left, double *spare) {
    if (left >= BLOCK)
        return values;
    for (size_t i = 0; i < BLOCK; i++)
        spare[i] = i < left ? values[i] : NAN;
    return spare;
}

INLINED void widen(const double *xs, const double *ys, Doubles *ends) {
    Doubles extremes[] = {ends[0], ends[1], ends[2], ends[3]};
    for (size_t i = 0; i < BLOCK; i += LANES) {
        Doubles x;
        Doubles y;
        memcpy(&x, xs + i, sizeof x);
        memcpy(&y, ys + i, sizeof y);
        Doubles gap = 0 * x * y; /* NAN unless both are there */
        x += gap;
        y += gap;
        extremes[0] = WHERE(x < extremes[0], x, extremes[0]);
        extremes[1] = WHERE(y < extremes[1], y, extremes[1]);
        extremes[2] = WHERE(x > extremes[2], x, extremes[2]);
        extremes[3] = WHERE(y > extremes[3], y, extremes[3]);
    }
    memcpy(ends, extremes, sizeof extremes);
}

static Bounds joined(Bounds a, Bounds b) {
    return (Bounds){{fmin(a.low.x, b.low.x), fmin(a.low.y, b.low.y)},
                    {fmax(a.high.x, b.high.x), fmax(a.high.y, b.high.y)}};
}

INLINED void bound_batch(void *item) {
    PointBatch *batch = item;
    Points points = batch->points;
    double spare[2][BLOCK];
    Doubles ends[] = {ALL(INFINITY), ALL(INFINITY), ALL(-INFINITY), ALL(-INFINITY)};
    for (size_t i = 0; i < points.count; i += BLOCK)
        widen(block_of(points.x + i, points.count - i, spare[0]),
              block_of(points.y + i, points.count - i, spare[1]), ends);
    batch->bounds = (Bounds){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int lane = 0; lane < LANES; lane++)
        batch->bounds = joined(batch->bounds, (Bounds){{ends[0][lane], ends[1][lane]},
                                                       {ends[2][lane], ends[3][lane]}});
}

WITH_WIDE_VECTORS static void bound_batch_wide(void *item) {
    bound_batch(item);
}

Bounds points_bounds(Points points) {
    PointBatch batches[MAX_PARALLEL_WORKERS] = {0};
    size_t count = split_into_batches(points, batches);
    worker_run_all(processor_has_wide_vectors() ? bound_batch_wide : bound_batch, batches, count,
                   sizeof *batches);
    for (size_t i = 1; i < count; i++)
        batches[0].bounds = joined(batches[0].bounds, batches[i].bounds);
    return batches[0].bounds;
}

Point hex_place(const HexGrid *grid, Point point) {
    double x = (point.x - grid->origin.x) / grid->size;
    double y = (point.y - grid->origin.y) * grid->stretch / grid->size;
    return grid->flat_top ? (Point){y, x} : (Point){x, y};
}

Point hex_point(const HexGrid *grid, Point place) {
    place = grid->flat_top ? (Point){place.y, place.x} : place;
    return (Point){grid->origin.x + place.x * grid->size,
                   grid->origin.y + place.y * grid->size / grid->stretch};
}

/* One column more at the start catches what lies exactly between it and the first of an odd row. */
bool hex_cover(HexGrid *grid, Bounds bounds, size_t max_tiles) {
    grid->origin = bounds.low;
    grid->origin = hex_point(grid, (Point){-1, 0});
    Point end = hex_place(grid, bounds.high);
    double columns = floor(end.x) + 2;
    double rows = floor(end.y / HEX_ROW) + 2;
    if (!(columns >= 2 && rows >= 2 && columns * rows <= (double)max_tiles))
        return false;
    grid->columns = (size_t)columns;
    grid->rows = (size_t)rows;
    return true;
}

Point hex_centre(const HexGrid *grid, size_t tile) {
    size_t row = tile / grid->columns;
    return (Point){(double)(tile % grid->columns) + 0.5 * (double)(row % 2), (double)row * HEX_ROW};
}

/* The even rows form a rectangular lattice, and the odd rows lie at the middles of its cells. At an
 * offset (a, b) from the nearest even centre, with b counted in pairs of rows, that centre is
 * nearer than any odd one if |a| + 3 |b| <= 1. find_tiles does the same. */
size_t hex_tile_at(const HexGrid *grid, Point place) {
    double pairs = place.y / (2 * HEX_ROW);
    double column = rint(place.x);
    double row = 2 * rint(pairs);
    if (fabs(place.x - column) + 3 * fabs(pairs - row / 2) > 1) {
        column -= place.x < column;
        row += pairs < row / 2 ? -1 : 1;
    }
    bool inside =
        column >= 0 && column < (double)grid->columns && row >= 0 && row < (double)grid->rows;
    return inside ? (size_t)row * grid->columns + (size_t)column : NOT_FOUND;
}

size_t hex_neighbour(const HexGrid *grid, size_t tile, int side) {
    static const Point steps[] = {{1, 0},  {0.5, HEX_ROW},   {-0.5, HEX_ROW},
                                  {-1, 0}, {-0.5, -HEX_ROW}, {0.5, -HEX_ROW}};
    assert(side >= 0 && side < 6);
    Point centre = hex_centre(grid, tile);
    return hex_tile_at(grid, (Point){centre.x + steps[side].x, centre.y + steps[side].y});
}

INLINED void find_tiles(const HexGrid *grid, const double *xs, const double *ys,
                        int32_t *out_tiles) {
    const double *columns[] = {xs, ys};
    const double starts[] = {grid->origin.x, grid->origin.y};
    const double scales[] = {1 / grid->size, grid->stretch / grid->size};
    int first = grid->flat_top;
    double along_scale = scales[first];
    double pairs_scale = scales[!first] / (2 * HEX_ROW);
    double width = (double)grid->columns;
    double height = (double)grid->rows;
    for (size_t i = 0; i < BLOCK; i += LANES) {
        Doubles along;
        Doubles pairs;
        memcpy(&along, columns[first] + i, sizeof along);
        memcpy(&pairs, columns[!first] + i, sizeof pairs);
        along = (along - starts[first]) * along_scale;
        pairs = (pairs - starts[!first]) * pairs_scale;
        Doubles column = ROUNDED(along);
        Doubles pair = ROUNDED(pairs);
        Masks odd = ABSOLUTE(along - column) + 3 * ABSOLUTE(pairs - pair) > 1;
        Doubles row = 2 * pair + WHERE(odd, WHERE(pairs < pair, ALL(-1), ALL(1)), ALL(0));
        column -= WHERE(odd & (along < column), ALL(1), ALL(0));
        Masks inside = (column >= 0) & (column < width) & (row >= 0) & (row < height);
        Indices tiles = __builtin_convertvector(
            WHERE(inside, row * width + column, ALL(width * height)), Indices);
        memcpy(out_tiles + i, &tiles, sizeof tiles);
    }
}

INLINED void count_batch(void *item) {
    const PointBatch *batch = item;
    Points points = batch->points;
    double spare[2][BLOCK];
    int32_t tiles[BLOCK];
    for (size_t first = 0; first < points.count; first += BLOCK) {
        size_t left = points.count - first;
        find_tiles(batch->grid, block_of(points.x + first, left, spare[0]),
                   block_of(points.y + first, left, spare[1]), tiles);
        for (size_t i = 0; i < BLOCK && i < left; i++)
            batch->counts[tiles[i]]++;
    }
}

WITH_WIDE_VECTORS static void count_batch_wide(void *item) {
    count_batch(item);
}

uint32_t *hex_count(const HexGrid *grid, Points points, Arena *arena) {
    Arena scratch = {0};
    PointBatch batches[MAX_PARALLEL_WORKERS] = {0};
    size_t count = split_into_batches(points, batches);
    size_t cells = grid->columns * grid->rows + 1;
    assert(cells <= INT32_MAX && points.count <= UINT32_MAX);
    for (size_t i = 0; i < count; i++) {
        batches[i].grid = grid;
        batches[i].counts = ARENA_NEW(i ? &scratch : arena, uint32_t, cells);
    }
    worker_run_all(processor_has_wide_vectors() ? count_batch_wide : count_batch, batches, count,
                   sizeof *batches);
    for (size_t i = 1; i < count; i++)
        for (size_t cell = 0; cell < cells; cell++)
            batches[0].counts[cell] += batches[i].counts[cell];
    arena_clear(&scratch);
    return batches[0].counts;
}
