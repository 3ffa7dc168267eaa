/* Prints the seconds that it takes to bound and bin ten million normal points, for
 * bench/honeycomb.py. */
#include "analysis/random.h"
#include "analysis/spatial/hexbin.h"
#include "base/os/clock.h"

#include <gsl/gsl_randist.h>

enum { POINTS = 10 * 1000 * 1000, TILES_ACROSS = 100 };

int main(void) {
    Arena arena = {0};
    gsl_rng *random = random_stream(&arena, 1, STREAM_CHECK, 0, 0);
    double *values = ARENA_NEW(&arena, double, 2 * (size_t)POINTS);
    for (size_t i = 0; i < 2 * (size_t)POINTS; i++)
        values[i] = gsl_ran_gaussian_ziggurat(random, 1);
    Points points = {values, values + POINTS, POINTS};

    int64_t start_ns = clock_now_ns();
    Bounds bounds = points_bounds(points);
    HexGrid grid = {.size = (bounds.high.x - bounds.low.x) / TILES_ACROSS, .stretch = 1};
    bool whole = hex_cover(&grid, bounds, POINTS) &&
                 hex_count(&grid, points, &arena)[grid.columns * grid.rows] == 0;
    printf("%.5f\n", s_from_ns(clock_now_ns() - start_ns));
    arena_clear(&arena);
    return !whole;
}
