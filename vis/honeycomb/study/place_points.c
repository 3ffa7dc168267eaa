/* A tile's points start evenly spread, and are then crowded towards one side by an `offset`. The
 * slopes of that tile and of those around it change almost in proportion to the offset. So the
 * offsets are fitted by least squares, and the fit is repeated from the slopes that really result.
 */
#include "vis/honeycomb/study/place_points.h"

#include "base/maths.h"
#include "base/text.h"

#include <assert.h>
#include <math.h>

enum {
    NEARBY_TILES = 19, /* a tile and the two rings around it */
    MEASUREMENTS = 3,
    SWEEPS = 20,
    PROBE_POINTS = 300
};

/* Offsets are shares of the distance from a tile's centre to its rim. */
static const double max_offset = 0.62;
static const double offset_of_steepest = 0.42;

/* How the slope of the tile at `place` changes with the offset of a single point's tile at 0, 0. */
typedef struct {
    Point place;
    Point per_x, per_y;
} SlopeResponse;

typedef struct {
    Point offset, slope;
    size_t nearby[NEARBY_TILES]; /* NOT_FOUND for a tile whose slope does not matter */
} FittedTile;

typedef struct {
    const WantedGrid *wanted;
    HexGrid grid;
    SlopeResponse responses[NEARBY_TILES]; /* the first is the tile's own */
    FittedTile *tiles;
    Point *in_disc; /* each point before it is crowded, in a disc of radius 1 */
    double steepest;
} SlopeFit;

static double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

static double length(Point a) {
    return sqrt(dot(a, a));
}

static Point at_angle(double radius, double angle) {
    return (Point){radius * cos(angle), radius * sin(angle)};
}

/* The complex map (z + a) / (1 + conj(a) z) keeps the disc and moves its points' mean to a. The
 * disc is then stretched over the tile, short of the rim, so that rounding moves no point out of
 * it. */
static Point crowded(Point z, Point a) {
    Point above = {z.x + a.x, z.y + a.y};
    Point below = {1 + dot(a, z), a.x * z.y - a.y * z.x};
    Point moved = {dot(above, below), above.y * below.x - above.x * below.y}; /* times |below|^2 */
    double along_side = fabs(moved.x);
    double along_next = 0.5 * along_side + HEX_ROW * fabs(moved.y);
    double scale =
        0.498 * length(moved) /
        (dot(below, below) * (along_side > along_next ? along_side : along_next) + 1e-12);
    return (Point){scale * moved.x, scale * moved.y};
}

static Density probe_density(Point offset, double kernel, Arena *arena) {
    static const HexGrid one_tile = {.size = 1, .stretch = 1, .columns = 1, .rows = 1};
    double x[PROBE_POINTS];
    double y[PROBE_POINTS];
    for (int i = 0; i < PROBE_POINTS; i++) {
        double golden_angle = PI * (3 - sqrt(5));
        Point place = crowded(at_angle(sqrt((i + 0.5) / PROBE_POINTS), i * golden_angle), offset);
        x[i] = place.x;
        y[i] = place.y;
    }
    return density_estimate_roughly(&one_tile, (Points){.x = x, .y = y, .count = PROBE_POINTS},
                                    kernel, arena);
}

static void measure_responses(SlopeFit *fit, Arena *scratch) {
    static const double probe = 0.3;
    const Point offsets[] = {{probe, 0}, {-probe, 0}, {0, probe}, {0, -probe}};
    for (int side = 0; side < 6; side++) {
        fit->responses[1 + side].place = at_angle(1, side * PI / 3);
        fit->responses[7 + side].place = at_angle(2, side * PI / 3);
        fit->responses[13 + side].place = at_angle(sqrt(3), (side + 0.5) * PI / 3);
    }
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        Density density = probe_density(offsets[i], fit->wanted->kernel, scratch);
        double weight = (i % 2 ? -1 : 1) / (2 * probe * PROBE_POINTS);
        for (size_t k = 0; k < NEARBY_TILES; k++) {
            SlopeResponse *response = &fit->responses[k];
            HexGrid there = {
                .origin = response->place, .size = 1, .stretch = 1, .columns = 1, .rows = 1};
            Point slope = density_over_tile(&density, &there, 0).slope;
            Point *sum = i < 2 ? &response->per_x : &response->per_y;
            *sum = (Point){sum->x + weight * slope.x, sum->y + weight * slope.y};
        }
    }
}

static void start_tile(SlopeFit *fit, size_t tile, gsl_rng *random) {
    const WantedTile *wanted = fit->wanted->tiles;
    Point centre = hex_centre(&fit->grid, tile);
    fit->tiles[tile].offset =
        at_angle(offset_of_steepest * wanted[tile].slope, random_between(random, 0, 2 * PI));
    for (size_t k = 0; k < NEARBY_TILES; k++) {
        Point step = fit->responses[k].place;
        size_t other = hex_tile_at(&fit->grid, (Point){centre.x + step.x, centre.y + step.y});
        fit->tiles[tile].nearby[k] =
            other != NOT_FOUND && wanted[other].weight > 0 ? other : NOT_FOUND;
    }
}

static Points crowd_points(const SlopeFit *fit, double *x, double *y) {
    size_t next = 0;
    for (size_t tile = 0; tile < fit->grid.columns * fit->grid.rows; tile++) {
        Point centre = hex_centre(&fit->grid, tile);
        for (size_t i = 0; i < fit->wanted->tiles[tile].count; i++, next++) {
            Point place = crowded(fit->in_disc[next], fit->tiles[tile].offset);
            x[next] = centre.x + place.x;
            y[next] = centre.y + place.y;
        }
    }
    return (Points){.x = x, .y = y, .count = next};
}

static void measure_slopes(SlopeFit *fit, Points points) {
    Arena scratch = {0};
    Density density = density_estimate_roughly(&fit->grid, points, fit->wanted->kernel, &scratch);
    for (size_t tile = 0; tile < fit->grid.columns * fit->grid.rows; tile++)
        if (fit->wanted->tiles[tile].weight > 0)
            fit->tiles[tile].slope = density_over_tile(&density, &fit->grid, tile).slope;
    arena_clear(&scratch);
}

/* The change of one tile's offset that brings the slopes around it nearer to those wanted. */
static Point best_change(const SlopeFit *fit, size_t tile) {
    double count = (double)fit->wanted->tiles[tile].count;
    Point pull = {0, 0};
    double stiffness = 0;
    for (size_t k = 0; k < NEARBY_TILES; k++) {
        size_t other = fit->tiles[tile].nearby[k];
        if (other == NOT_FOUND)
            continue;
        const WantedTile *wanted = &fit->wanted->tiles[other];
        const SlopeResponse *response = &fit->responses[k];
        Point slope = fit->tiles[other].slope;
        double shortfall = fit->steepest * wanted->slope / (length(slope) + 1e-12) - 1;
        pull.x += wanted->weight * shortfall * dot(slope, response->per_x);
        pull.y += wanted->weight * shortfall * dot(slope, response->per_y);
        stiffness +=
            wanted->weight * count *
            (dot(response->per_x, response->per_x) + dot(response->per_y, response->per_y));
    }
    stiffness *= 0.6; /* it was summed over both axes, and a change runs along only one */
    return stiffness > 0 ? (Point){pull.x / stiffness, pull.y / stiffness} : (Point){0, 0};
}

static void improve_offset(SlopeFit *fit, size_t tile) {
    FittedTile *fitted = &fit->tiles[tile];
    double count = (double)fit->wanted->tiles[tile].count;
    Point change = best_change(fit, tile);
    Point offset = {fitted->offset.x + change.x, fitted->offset.y + change.y};
    double kept = length(offset) > max_offset ? max_offset / length(offset) : 1;
    offset = (Point){kept * offset.x, kept * offset.y};
    change = (Point){offset.x - fitted->offset.x, offset.y - fitted->offset.y};
    fitted->offset = offset;
    for (size_t k = 0; k < NEARBY_TILES; k++) {
        if (fitted->nearby[k] == NOT_FOUND)
            continue;
        const SlopeResponse *response = &fit->responses[k];
        Point *slope = &fit->tiles[fitted->nearby[k]].slope;
        slope->x += count * (change.x * response->per_x.x + change.y * response->per_y.x);
        slope->y += count * (change.x * response->per_x.y + change.y * response->per_y.y);
    }
}

void honeycomb_place_points(const WantedGrid *wanted, gsl_rng *random, double *out_x,
                            double *out_y) {
    assert(wanted->kernel > 0 && wanted->usual_count > 0);
    Arena scratch = {0};
    size_t tile_count = wanted->columns * wanted->rows;
    SlopeFit fit = {
        .wanted = wanted,
        .grid = {.size = 1, .stretch = 1, .columns = wanted->columns, .rows = wanted->rows},
        .tiles = ARENA_NEW(&scratch, FittedTile, tile_count)};
    measure_responses(&fit, &scratch);
    fit.steepest = offset_of_steepest * wanted->usual_count * fit.responses[0].per_x.x;
    size_t point_count = 0;
    for (size_t tile = 0; tile < tile_count; tile++) {
        start_tile(&fit, tile, random);
        point_count += wanted->tiles[tile].count;
    }
    fit.in_disc = ARENA_NEW(&scratch, Point, point_count);
    for (size_t i = 0; i < point_count;) {
        fit.in_disc[i].x = random_between(random, -1, 1);
        fit.in_disc[i].y = random_between(random, -1, 1);
        i += dot(fit.in_disc[i], fit.in_disc[i]) < 1;
    }
    for (int round = 0; round < MEASUREMENTS; round++) {
        measure_slopes(&fit, crowd_points(&fit, out_x, out_y));
        for (size_t i = 0; i < SWEEPS * tile_count; i++)
            if (wanted->tiles[i % tile_count].count > 0)
                improve_offset(&fit, i % tile_count);
    }
    crowd_points(&fit, out_x, out_y);
    arena_clear(&scratch);
}
