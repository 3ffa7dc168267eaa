#include "analysis/spatial/density.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* The density is held on a square lattice of nodes. Past MAX_NODES the nodes lie further apart, and
 * the kernel keeps its width. */
enum { NODES_TO_A_KERNEL = 4, KERNELS_OF_REACH = 4, MAX_NODES = 4 << 20, RINGS = 4 };
enum { ROUGH_NODES_TO_A_KERNEL = 2, SUMS_AT_ONCE = 16 };

/* Each point is shared among its four nearest nodes. */
static void scatter(Density *density, Points points) {
    for (size_t i = 0; i < points.count; i++) {
        Point place = hex_place(&density->frame, (Point){points.x[i], points.y[i]});
        double u = (place.x - density->first.x) / density->step;
        double v = (place.y - density->first.y) / density->step;
        if (!(u >= 0 && v >= 0 && u < (double)density->columns - 1 &&
              v < (double)density->rows - 1))
            continue;
        double *node = density->values + (size_t)v * density->columns + (size_t)u;
        u -= (double)(size_t)u;
        v -= (double)(size_t)v;
        node[0] += (1 - u) * (1 - v);
        node[1] += u * (1 - v);
        node[density->columns] += (1 - u) * v;
        node[density->columns + 1] += u * v;
    }
}

/* Along each row, into a column: doing it twice blurs both ways and turns the table back. Several
 * sums are kept at once, which lets the processor work on them side by side. */
static void blur_across(const double *from, size_t columns, size_t rows, const double *weights,
                        size_t reach, double *to, Arena *scratch) {
    double *padded = ARENA_NEW(scratch, double, columns + 2 * reach + SUMS_AT_ONCE);
    for (size_t row = 0; row < rows; row++) {
        memcpy(padded + reach, from + row * columns, columns * sizeof *from);
        for (size_t column = 0; column < columns; column += SUMS_AT_ONCE) {
            double sums[SUMS_AT_ONCE] = {0};
            for (size_t tap = 0; tap <= 2 * reach; tap++)
#pragma GCC unroll 16
                for (size_t i = 0; i < SUMS_AT_ONCE; i++)
                    sums[i] += weights[tap] * padded[column + tap + i];
            for (size_t i = 0; i < SUMS_AT_ONCE && column + i < columns; i++)
                to[(column + i) * rows + row] = sums[i];
        }
    }
}

static Density estimate(const HexGrid *grid, Points points, double kernel, int nodes_to_a_kernel,
                        Arena *arena) {
    assert(kernel > 0 && nodes_to_a_kernel <= NODES_TO_A_KERNEL);
    double margin = 1.5 + KERNELS_OF_REACH * kernel;
    Point size = {(double)grid->columns + 2 * margin, (double)grid->rows * HEX_ROW + 2 * margin};
    double step = fmax(kernel / nodes_to_a_kernel, sqrt(size.x * size.y / MAX_NODES));
    Density density = {.frame = *grid,
                       .first = {-margin, -margin},
                       .step = step,
                       .columns = (size_t)(size.x / step) + 2,
                       .rows = (size_t)(size.y / step) + 2};
    density.values = ARENA_NEW(arena, double, density.columns *density.rows);
    scatter(&density, points);

    /* Scattering and interpolating each add a sixth of a squared step to the variance. */
    double variance = fmax(kernel * kernel / (step * step) - 1.0 / 3, 0.01);
    double weights[2 * NODES_TO_A_KERNEL * KERNELS_OF_REACH + 1] = {0};
    int reach = nodes_to_a_kernel * KERNELS_OF_REACH;
    double sum = 0;
    for (int i = -reach; i <= reach; i++)
        sum += weights[i + reach] = exp(-i * i / (2 * variance));
    for (size_t i = 0; i < COUNT_OF(weights); i++)
        weights[i] /= sum * step;
    Arena scratch = {0};
    double *transposed = ARENA_NEW(&scratch, double, density.columns *density.rows);
    blur_across(density.values, density.columns, density.rows, weights, (size_t)reach, transposed,
                &scratch);
    blur_across(transposed, density.rows, density.columns, weights, (size_t)reach, density.values,
                &scratch);
    arena_clear(&scratch);
    return density;
}

Density density_estimate(const HexGrid *grid, Points points, double kernel, Arena *arena) {
    return estimate(grid, points, kernel, NODES_TO_A_KERNEL, arena);
}

Density density_estimate_roughly(const HexGrid *grid, Points points, double kernel, Arena *arena) {
    return estimate(grid, points, kernel, ROUGH_NODES_TO_A_KERNEL, arena);
}

static double value_at(const Density *density, Point place) {
    double u = fmin(fmax((place.x - density->first.x) / density->step, 0),
                    (double)density->columns - 1.001);
    double v =
        fmin(fmax((place.y - density->first.y) / density->step, 0), (double)density->rows - 1.001);
    const double *node = density->values + (size_t)v * density->columns + (size_t)u;
    u -= (double)(size_t)u;
    v -= (double)(size_t)v;
    return (1 - v) * ((1 - u) * node[0] + u * node[1]) +
           v * ((1 - u) * node[density->columns] + u * node[density->columns + 1]);
}

/* The mean gradient is the density around the rim, times the outward normal, over the area. The
 * mean is taken over the three rhombi that make up a hexagon. */
DensityPlane density_over_tile(const Density *density, const HexGrid *grid, size_t tile) {
    static const Point corners[] = {{0.5, -HEX_CORNER / 2},  {0.5, HEX_CORNER / 2},
                                    {0, HEX_CORNER},         {-0.5, HEX_CORNER / 2},
                                    {-0.5, -HEX_CORNER / 2}, {0, -HEX_CORNER}};
    double scale = grid->size / density->frame.size;
    Point centre = hex_place(&density->frame, hex_point(grid, hex_centre(grid, tile)));
    DensityPlane plane = {0};
    for (int side = 0; side < 6; side++) {
        Point a = corners[side];
        Point b = corners[(side + 1) % 6];
        Point c = corners[(side + 2) % 6];
        for (int i = 0; i < 2 * RINGS; i++) {
            double t = (i + 0.5) / (2 * RINGS);
            double rim = value_at(density, (Point){centre.x + scale * (a.x + t * (b.x - a.x)),
                                                   centre.y + scale * (a.y + t * (b.y - a.y))});
            plane.slope.x += rim * (b.y - a.y) / (2 * RINGS) * scale * scale;
            plane.slope.y += rim * (a.x - b.x) / (2 * RINGS) * scale * scale;
        }
        for (int i = 0; side % 2 == 0 && i < RINGS * RINGS; i++) {
            double s = (i % RINGS + 0.5) / RINGS;
            double t = (floor((double)i / RINGS) + 0.5) / RINGS;
            plane.height += value_at(density, (Point){centre.x + scale * (s * a.x + t * c.x),
                                                      centre.y + scale * (s * a.y + t * c.y)});
        }
    }
    plane.height *= HEX_ROW * scale * scale / (3 * RINGS * RINGS);
    if (grid->flat_top)
        plane.slope = (Point){plane.slope.y, plane.slope.x};
    return plane;
}
