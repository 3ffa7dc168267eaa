#include "vis/terrain/study/detail_level.h"

#include "data/geo/area_ids.h"
#include "data/geo/build_areas.h"
#include "data/geo/topology.h"

#include <assert.h>
#include <math.h>

/* A fifth of a texel of the map's texture. */
static const double simplify_tolerance = 0.0001;
/* Outlines end this far past the terrain, so that a point on its very edge is in an area. */
static const double overhang = 1e-9;

/* How far a point is past one of the terrain's four sides. */
static double distance_past_side(const TerrainGeoreference *georeference, int side, Point point) {
    double sign = side % 2 ? 1 : -1;
    return (side < 2 ? sign * point.x - georeference->size.x / 2
                     : sign * point.y - georeference->size.y / 2) -
           overhang;
}

/* Sutherland and Hodgman (1974). A crossing is computed from the inner end, so that the areas on
 * both sides of a border get the same point. */
static Ring cut_ring(const TerrainGeoreference *georeference, int side, Ring ring, Arena *arena) {
    bool crosses = false;
    for (size_t i = 0; i < ring.count; i++)
        crosses = crosses || distance_past_side(georeference, side, ring.points[i]) > 0;
    if (!crosses)
        return ring;
    Ring cut = {.hole = ring.hole};
    for (size_t i = 0; i < ring.count; i++) {
        Point from = ring.points[i];
        Point to = ring.points[(i + 1) % ring.count];
        bool within = distance_past_side(georeference, side, from) <= 0;
        if (within)
            ARENA_PUSH(arena, cut.points, cut.count, from);
        if (within == (distance_past_side(georeference, side, to) <= 0))
            continue;
        Point in = within ? from : to;
        Point out = within ? to : from;
        double t = distance_past_side(georeference, side, in) /
                   (distance_past_side(georeference, side, in) -
                    distance_past_side(georeference, side, out));
        ARENA_PUSH(arena, cut.points, cut.count,
                   (Point){in.x + t * (out.x - in.x), in.y + t * (out.y - in.y)});
    }
    return cut;
}

static void cut_area(const TerrainGeoreference *georeference, Area *area, Arena *arena) {
    size_t kept = 0;
    bool shell_kept = false;
    for (size_t i = 0; i < area->ring_count; i++) {
        Ring ring = area->rings[i];
        for (int side = 0; side < 4; side++)
            ring = cut_ring(georeference, side, ring, arena);
        shell_kept = ring.hole ? shell_kept : ring.count >= 3;
        if (shell_kept && ring.count >= 3)
            area->rings[kept++] = ring;
    }
    area->ring_count = kept;
}

static bool measure_and_index(const TerrainGeoreference *georeference, Arena *arena,
                              TerrainLevel *level, Error *error) {
    Areas *areas = &level->areas;
    areas->size = georeference->size;
    areas_measure(areas, georeference->side_m / 1000);
    double sliver_km2 = 4 * overhang * pow(georeference->side_m / 1000, 2);
    level->feature_of = ARENA_NEW(arena, size_t, areas->count);
    size_t kept = 0;
    for (size_t i = 0; i < areas->count; i++) {
        if (areas->items[i].area_km2 > sliver_km2) {
            level->feature_of[kept] = i;
            areas->items[kept++] = areas->items[i];
        }
    }
    areas->count = kept;
    if (kept == 0) {
        error_set(error, "the areas lie around the terrain, and none of them on it");
        return error_hint(error, "check the coordinate systems of both");
    }
    level->index = area_index_make(areas, arena);
    return topology_apply(areas, simplify_tolerance, arena, error);
}

static double grid_line(double size, size_t index, size_t count) {
    return (size + 2 * overhang) * (fmin((double)index / (double)count, 1) - 0.5);
}

bool terrain_level_from_grid(const TerrainGeoreference *georeference, size_t across, size_t block,
                             Arena *arena, TerrainLevel *out_level, Error *error) {
    *out_level = (TerrainLevel){0};
    assert(across > 0 && block > 0);
    size_t columns = (size_t)fmax(1, round((double)across * georeference->size.x));
    size_t rows = (size_t)fmax(1, round((double)across * georeference->size.y));
    for (size_t row = 0; row < rows; row += block) {
        for (size_t column = 0; column < columns; column += block) {
            Ring *ring = ARENA_NEW(arena, Ring, 1);
            *ring = (Ring){.points = ARENA_NEW(arena, Point, 4), .count = 4};
            for (size_t i = 0; i < 4; i++)
                ring->points[i] = (Point){
                    grid_line(georeference->size.x, column + block * (i == 1 || i == 2), columns),
                    grid_line(georeference->size.y, row + block * (i >= 2), rows)};
            const char *id = text_format(arena, "%zu-%zu", column / block + 1, row / block + 1);
            ARENA_PUSH(arena, out_level->areas.items, out_level->areas.count,
                       (Area){.id = id, .name = id, .rings = ring, .ring_count = 1});
        }
    }
    return measure_and_index(georeference, arena, out_level, error);
}

bool terrain_level_from_file(const TerrainGeoreference *georeference, const FeaturesDesc *desc,
                             bool merge_parts, Arena *arena, TerrainLevel *out_level,
                             Error *error) {
    *out_level = (TerrainLevel){0};
    Features *features = &out_level->features;
    if (!features_read(desc, arena, features, error) ||
        !features_settle_ids(features, merge_parts, desc->notes, arena, error))
        return false;
    Areas *areas = &out_level->areas;
    *areas = features_areas(features, arena);
    if (!terrain_place_areas(georeference, desc->path, areas, arena, error))
        return false;
    for (size_t i = 0; i < areas->count; i++)
        cut_area(georeference, &areas->items[i], arena);
    return measure_and_index(georeference, arena, out_level, error);
}

/* A point in the overlap of an area and the coarser level: of the points of a lattice that lie in
 * both, the one nearest to their mean. */
static Point shared_place(const TerrainLevel *level, size_t index, const TerrainLevel *coarser) {
    enum { SIDE = 32 };
    const Area *area = &level->areas.items[index];
    Point shared[SIDE * SIDE];
    size_t count = 0;
    Point sum = {0, 0};
    for (int row = 0; row < SIDE; row++) {
        for (int column = 0; column < SIDE; column++) {
            Point at = {area->low.x + (area->high.x - area->low.x) * (column + 0.5) / SIDE,
                        area->low.y + (area->high.y - area->low.y) * (row + 0.5) / SIDE};
            if (area_index_find(coarser->index, at) != NOT_FOUND &&
                area_index_find(level->index, at) == index) {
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

void terrain_level_nest(TerrainLevel *level, const TerrainLevel *coarser) {
    for (size_t i = 0; i < level->areas.count; i++)
        if (area_index_find(coarser->index, level->areas.items[i].inside) == NOT_FOUND)
            level->areas.items[i].inside = shared_place(level, i, coarser);
}

TerrainAverages terrain_level_average(const TerrainLevel *level, const Point *points,
                                      const double *values, size_t count, Arena *arena) {
    TerrainAverages averages = {.means = ARENA_NEW(arena, double, level->areas.count),
                                .counts = ARENA_NEW(arena, double, level->areas.count)};
    for (size_t i = 0; i < count; i++) {
        size_t area = area_index_find(level->index, points[i]);
        if (area == NOT_FOUND) {
            averages.in_no_area++;
        } else {
            averages.means[area] += values[i];
            averages.counts[area]++;
        }
    }
    for (size_t i = 0; i < level->areas.count; i++)
        averages.means[i] = averages.counts[i] > 0 ? averages.means[i] / averages.counts[i] : NAN;
    return averages;
}
