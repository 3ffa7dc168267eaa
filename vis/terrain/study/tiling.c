#include "vis/terrain/study/tiling.h"

#include "data/geo/join.h"
#include "data/geo/topology.h"

#include <math.h>

/* A fifth of a texel of the draped map. */
static const double simplify_tolerance = 0.0001;
/* Outlines end this far past the terrain, so that a point on its very edge is in an area. */
static const double overhang = 1e-9;

/* How far a point is past one of the terrain's four sides. */
static double beyond(const Ground *ground, int side, Point point) {
    double sign = side % 2 ? 1 : -1;
    return (side < 2 ? sign * point.x - ground->size.x / 2 : sign * point.y - ground->size.y / 2) -
           overhang;
}

/* Sutherland and Hodgman (1974). A crossing is computed from the inner end, so that the areas on
 * both sides of a border get the same point. */
static Ring cut_ring(const Ground *ground, int side, Ring ring, Arena *arena) {
    bool crosses = false;
    for (size_t i = 0; i < ring.count; i++)
        crosses = crosses || beyond(ground, side, ring.points[i]) > 0;
    if (!crosses)
        return ring;
    Ring cut = {.hole = ring.hole};
    for (size_t i = 0; i < ring.count; i++) {
        Point from = ring.points[i];
        Point to = ring.points[(i + 1) % ring.count];
        bool within = beyond(ground, side, from) <= 0;
        if (within)
            ARENA_PUSH(arena, cut.points, cut.count, from);
        if (within == (beyond(ground, side, to) <= 0))
            continue;
        Point in = within ? from : to;
        Point out = within ? to : from;
        double t =
            beyond(ground, side, in) / (beyond(ground, side, in) - beyond(ground, side, out));
        ARENA_PUSH(arena, cut.points, cut.count,
                   (Point){in.x + t * (out.x - in.x), in.y + t * (out.y - in.y)});
    }
    return cut;
}

static void cut_area(const Ground *ground, Area *area, Arena *arena) {
    size_t kept = 0;
    bool shell_kept = false;
    for (size_t i = 0; i < area->ring_count; i++) {
        Ring ring = area->rings[i];
        for (int side = 0; side < 4; side++)
            ring = cut_ring(ground, side, ring, arena);
        shell_kept = ring.hole ? shell_kept : ring.count >= 3;
        if (shell_kept && ring.count >= 3)
            area->rings[kept++] = ring;
    }
    area->ring_count = kept;
}

static bool finish(const Ground *ground, Arena *arena, Tiling *tiling, Error *error) {
    Areas *areas = &tiling->areas;
    areas->size = ground->size;
    areas_measure(areas, ground->side_m / 1000);
    double sliver_km2 = 4 * overhang * pow(ground->side_m / 1000, 2);
    tiling->feature_of = ARENA_NEW(arena, size_t, areas->count);
    size_t kept = 0;
    for (size_t i = 0; i < areas->count; i++) {
        if (areas->items[i].area_km2 > sliver_km2) {
            tiling->feature_of[kept] = i;
            areas->items[kept++] = areas->items[i];
        }
    }
    areas->count = kept;
    if (kept == 0) {
        error_set(error, "the areas lie around the terrain, and none of them on it");
        return error_hint(error, "check the coordinate systems of both");
    }
    tiling->locator = area_index_make(areas, arena);
    return topology_apply(areas, simplify_tolerance, arena, error);
}

static double grid_line(double size, size_t index, size_t count) {
    return (size + 2 * overhang) * (fmin((double)index / (double)count, 1) - 0.5);
}

bool tiling_of_grid(const Ground *ground, size_t across, size_t block, Arena *arena,
                    Tiling *out_tiling, Error *error) {
    *out_tiling = (Tiling){0};
    size_t columns = (size_t)fmax(1, round((double)across * ground->size.x));
    size_t rows = (size_t)fmax(1, round((double)across * ground->size.y));
    for (size_t row = 0; row < rows; row += block) {
        for (size_t column = 0; column < columns; column += block) {
            Ring *ring = ARENA_NEW(arena, Ring, 1);
            *ring = (Ring){ARENA_NEW(arena, Point, 4), 4};
            for (size_t i = 0; i < 4; i++)
                ring->points[i] =
                    (Point){grid_line(ground->size.x, column + block * (i == 1 || i == 2), columns),
                            grid_line(ground->size.y, row + block * (i >= 2), rows)};
            const char *id = text_format(arena, "%zu-%zu", column / block + 1, row / block + 1);
            ARENA_PUSH(arena, out_tiling->areas.items, out_tiling->areas.count,
                       (Area){id, id, ring, 1});
        }
    }
    return finish(ground, arena, out_tiling, error);
}

bool tiling_of_file(const Ground *ground, const FeaturesDesc *desc, Arena *arena,
                    Tiling *out_tiling, Error *error) {
    *out_tiling = (Tiling){0};
    Features *features = &out_tiling->features;
    if (!features_read(desc, arena, features, error) || !join_check_ids(features, error))
        return false;
    Areas *areas = &out_tiling->areas;
    for (size_t i = 0; i < features->count; i++)
        ARENA_PUSH(arena, areas->items, areas->count, features->items[i].area);
    if (!ground_place_areas(ground, desc->path, areas, error))
        return false;
    for (size_t i = 0; i < areas->count; i++)
        cut_area(ground, &areas->items[i], arena);
    return finish(ground, arena, out_tiling, error);
}

/* Of the places on a lattice that are in both, the one nearest to their middle. */
static Point shared_place(const Tiling *tiling, size_t index, const Tiling *coarser) {
    enum { SIDE = 32 };
    const Area *area = &tiling->areas.items[index];
    Point shared[SIDE * SIDE];
    size_t count = 0;
    Point sum = {0, 0};
    for (int row = 0; row < SIDE; row++) {
        for (int column = 0; column < SIDE; column++) {
            Point at = {area->low.x + (area->high.x - area->low.x) * (column + 0.5) / SIDE,
                        area->low.y + (area->high.y - area->low.y) * (row + 0.5) / SIDE};
            if (area_index_find(coarser->locator, at) != NOT_FOUND &&
                area_index_find(tiling->locator, at) == index) {
                shared[count++] = at;
                sum = (Point){sum.x + at.x, sum.y + at.y};
            }
        }
    }
    Point best = area->inside;
    double least = INFINITY;
    for (const Point *at = shared; at < shared + count; at++) {
        double distance = hypot(at->x - sum.x / (double)count, at->y - sum.y / (double)count);
        best = distance < least ? *at : best;
        least = fmin(least, distance);
    }
    return best;
}

void tiling_nest(Tiling *tiling, const Tiling *coarser) {
    for (size_t i = 0; i < tiling->areas.count; i++)
        if (area_index_find(coarser->locator, tiling->areas.items[i].inside) == NOT_FOUND)
            tiling->areas.items[i].inside = shared_place(tiling, i, coarser);
}

Averages tiling_average(const Tiling *tiling, const Point *points, const double *values,
                        size_t count, Arena *arena) {
    Averages averages = {ARENA_NEW(arena, double, tiling->areas.count),
                         ARENA_NEW(arena, double, tiling->areas.count)};
    for (size_t i = 0; i < count; i++) {
        size_t area = area_index_find(tiling->locator, points[i]);
        if (area == NOT_FOUND) {
            averages.homeless++;
        } else {
            averages.means[area] += values[i];
            averages.counts[area]++;
        }
    }
    for (size_t i = 0; i < tiling->areas.count; i++)
        averages.means[i] = averages.counts[i] > 0 ? averages.means[i] / averages.counts[i] : NAN;
    return averages;
}
