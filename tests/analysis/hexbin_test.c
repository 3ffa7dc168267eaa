/* Binning against a search of every centre, and the density against a sum over every point. */
#include "analysis/random.h"
#include "analysis/spatial/density.h"
#include "base/maths.h"
#include "support/base.h"

#include <gsl/gsl_randist.h>

static Points scattered(size_t count, gsl_rng *random, bool on_a_lattice) {
    double *x = ARENA_NEW(arena, double, count);
    double *y = ARENA_NEW(arena, double, count);
    for (size_t i = 0; i < count; i++) {
        x[i] = 1e6 + gsl_ran_gaussian(random, 3);
        y[i] = -40 + 0.4 * (x[i] - 1e6) + gsl_ran_gaussian(random, 1.5);
        x[i] = on_a_lattice ? round(2 * x[i]) / 2 : x[i]; /* many then lie on a border */
    }
    return (Points){x, y, count};
}

static double distance_to(const HexGrid *grid, size_t tile, Point point) {
    Point centre = hex_point(grid, hex_centre(grid, tile));
    return hypot(point.x - centre.x, (point.y - centre.y) * grid->stretch);
}

TEST(every_point_lands_in_the_tile_with_the_nearest_centre) {
    gsl_rng *random = random_stream(arena, 1, STREAM_CHECK, 0, 0);
    for (int round = 0; round < 16; round++) {
        Points points = scattered(300 + 77 * (size_t)round, random, round % 4 == 3);
        HexGrid grid = {.size = round % 4 == 3 ? 1 : random_between(random, 1, 9),
                        .stretch = round % 3 ? 1 : 1.7,
                        .flat_top = round / 4 % 2};
        assert_true(hex_cover(&grid, points_bounds(points), 40000));
        size_t tiles = grid.columns * grid.rows;
        const uint32_t *counts = hex_count(&grid, points, arena);
        assert_int_equal(counts[tiles], 0);
        for (size_t i = 0; i < points.count; i++) {
            Point point = {points.x[i], points.y[i]};
            const uint32_t *counts_alone =
                i < 100 ? hex_count(&grid, (Points){&points.x[i], &points.y[i], 1}, arena) : NULL;
            double nearest = INFINITY;
            for (size_t tile = 0; tile < tiles; tile++)
                nearest = fmin(nearest, distance_to(&grid, tile, point));
            assert_near(distance_to(&grid, hex_tile_at(&grid, hex_place(&grid, point)), point),
                        nearest, 1e-8);
            for (size_t tile = 0; counts_alone && tile < tiles; tile++)
                assert_true(counts_alone[tile] == 0 ||
                            distance_to(&grid, tile, point) < nearest + 1e-8);
        }
    }
}

TEST(counts_shared_among_cores_are_those_of_one_point_at_a_time) {
    Points points = scattered(300001, random_stream(arena, 2, STREAM_CHECK, 0, 0), false);
    ((double *)points.x)[7] = NAN;
    ((double *)points.y)[7] = 1e9; /* half a point is no point */
    ((double *)points.y)[300000] = NAN;
    HexGrid grid = {.size = 0.7, .stretch = 1};
    assert_true(hex_cover(&grid, points_bounds(points), 40000));
    size_t tiles = grid.columns * grid.rows;
    uint32_t *expected = ARENA_NEW(arena, uint32_t, tiles + 1);
    for (size_t i = 0; i < points.count; i++) {
        size_t tile = hex_tile_at(&grid, hex_place(&grid, (Point){points.x[i], points.y[i]}));
        expected[tile == NOT_FOUND ? tiles : tile]++;
    }
    assert_int_equal(expected[tiles], 2);
    assert_memory_equal(hex_count(&grid, points, arena), expected, (tiles + 1) * sizeof *expected);
}

TEST(a_tile_has_six_neighbours_one_size_away) {
    HexGrid grid = {.size = 2, .stretch = 1, .flat_top = true};
    assert_true(hex_cover(&grid, (Bounds){{0, 0}, {10, 10}}, 40000));
    size_t tile = hex_tile_at(&grid, hex_place(&grid, (Point){5, 5}));
    for (int side = 0; side < 6; side++) {
        size_t other = hex_neighbour(&grid, tile, side);
        assert_near(distance_to(&grid, tile, hex_point(&grid, hex_centre(&grid, other))), 2, 1e-12);
        assert_int_equal(hex_neighbour(&grid, other, (side + 3) % 6), tile);
    }
    assert_false(hex_cover(&grid, (Bounds){{0, 0}, {1e300, 10}}, 40000));
}

/* The exact kernel and its gradient, averaged over a fine lattice within the tile. */
static DensityPlane exact_plane(Points points, double sd, const HexGrid *grid, size_t tile) {
    enum { SIDE = 44 };
    Point centre = hex_point(grid, hex_centre(grid, tile));
    DensityPlane sum = {0};
    double samples = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        int row = i / SIDE;
        Point at = {centre.x + grid->size * 1.16 * ((i % SIDE + 0.5) / SIDE - 0.5),
                    centre.y + grid->size * 1.16 * ((row + 0.5) / SIDE - 0.5)};
        if (hex_tile_at(grid, hex_place(grid, at)) != tile)
            continue;
        samples++;
        for (size_t p = 0; p < points.count; p++) {
            Point to = {points.x[p] - at.x, points.y[p] - at.y};
            double kernel = exp(-(to.x * to.x + to.y * to.y) / (2 * sd * sd)) / (2 * PI * sd * sd);
            sum = (DensityPlane){
                sum.height + kernel,
                {sum.slope.x + kernel * to.x / (sd * sd), sum.slope.y + kernel * to.y / (sd * sd)}};
        }
    }
    double scale = sqrt(0.75) * grid->size * grid->size / samples;
    return (DensityPlane){scale * sum.height,
                          {scale * grid->size * sum.slope.x, scale * grid->size * sum.slope.y}};
}

TEST(a_tiles_density_and_slope_are_the_exact_kernels_to_a_hundredth_of_the_peak) {
    Points points = scattered(200, random_stream(arena, 3, STREAM_CHECK, 0, 0), false);
    for (int form = 0; form < 3; form++) {
        HexGrid first = {.size = 3, .stretch = 1, .flat_top = form == 1};
        assert_true(hex_cover(&first, points_bounds(points), 40000));
        Density density = density_estimate(&first, points, 0.5, arena);
        HexGrid grid = first;
        grid.size = form == 2 ? 4 : 3;
        assert_true(hex_cover(&grid, points_bounds(points), 40000));
        double peak =
            exact_plane(points, 1.5, &grid, hex_tile_at(&grid, hex_place(&grid, (Point){1e6, -40})))
                .height;
        for (size_t tile = 0; tile < grid.columns * grid.rows; tile++) {
            DensityPlane ours = density_over_tile(&density, &grid, tile);
            DensityPlane exact = exact_plane(points, 1.5, &grid, tile);
            assert_near(ours.height, exact.height, 0.01 * peak);
            assert_near(hypot(ours.slope.x - exact.slope.x, ours.slope.y - exact.slope.y), 0,
                        0.01 * peak);
        }
    }
}
