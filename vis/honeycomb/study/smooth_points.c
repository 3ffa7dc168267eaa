#include "vis/honeycomb/study/smooth_points.h"

#include <assert.h>
#include <math.h>

enum { TILES_PER_BUMP = 6, CELLS_PER_TILE_WIDTH = 8 };

/* The density to draw points from, on a fine grid of square cells. */
typedef struct {
    Point origin; /* the lower left corner, in the units of hex_place */
    size_t columns, rows;
    double *heights;
} DensityField;

static void add_bump(const DensityField *field, gsl_rng *random) {
    Point middle = {random_between(random, 0, (double)field->columns),
                    random_between(random, 0, (double)field->rows)};
    double width = CELLS_PER_TILE_WIDTH * random_between(random, 0.7, 1.4);
    double height = random_between(random, 0.4, 1) * (random_index(random, 2) ? 1 : -1);
    for (size_t row = (size_t)fmax(middle.y - 4 * width, 0);
         row < field->rows && (double)row < middle.y + 4 * width; row++)
        for (size_t column = (size_t)fmax(middle.x - 4 * width, 0);
             column < field->columns && (double)column < middle.x + 4 * width; column++)
            field->heights[row * field->columns + column] +=
                height * exp(-(pow((double)column - middle.x, 2) + pow((double)row - middle.y, 2)) /
                             (2 * width * width));
}

/* The sampling is stratified: each cell gets its expected number of points, give or take one, so
 * that chance adds little to a tile's count. */
void honeycomb_generate_smooth_points(const HoneycombPlot *plot, size_t count, gsl_rng *random,
                                      DataTables *tables, Arena *arena) {
    assert(count > 0);
    Arena scratch = {0};
    double margin = honeycomb_generated_margin(plot);
    Point end = hex_place(&plot->grid, plot->bounds.high);
    DensityField field = {.origin = {1 - margin, -margin},
                          .columns = (size_t)(CELLS_PER_TILE_WIDTH * (end.x - 1 + 2 * margin)),
                          .rows = (size_t)(CELLS_PER_TILE_WIDTH * (end.y + 2 * margin))};
    size_t cells = field.columns * field.rows;
    field.heights = ARENA_NEW(&scratch, double, cells);
    for (size_t i = 0;
         i <= cells / ((size_t)CELLS_PER_TILE_WIDTH * CELLS_PER_TILE_WIDTH * TILES_PER_BUMP); i++)
        add_bump(&field, random);
    double total = 0;
    for (size_t i = 0; i < cells; i++)
        total += field.heights[i] = 1.12 + tanh(1.4 * field.heights[i]);
    double *x = NULL;
    double *y = NULL;
    honeycomb_add_point_table(count, tables, arena, &x, &y);
    double cumulative = field.heights[0];
    for (size_t i = 0, cell = 0; i < count; i++) {
        for (double quantile = total * ((double)i + gsl_rng_uniform(random)) / (double)count;
             cumulative < quantile && cell + 1 < cells;)
            cumulative += field.heights[++cell];
        size_t row = cell / field.columns;
        Point place = field.origin;
        place.x +=
            ((double)(cell - row * field.columns) + gsl_rng_uniform(random)) / CELLS_PER_TILE_WIDTH;
        place.y += ((double)row + gsl_rng_uniform(random)) / CELLS_PER_TILE_WIDTH;
        Point point = hex_point(&plot->grid, place);
        x[i] = round(point.x * 1e4) / 1e4;
        y[i] = round(point.y * 1e4) / 1e4;
    }
    Points points = {.x = x, .y = y, .count = count};
    Density density = density_estimate(&plot->grid, points, plot->kernel, &scratch);
    honeycomb_bin_points(plot, points, &density, tables, arena);
    arena_clear(&scratch);
}
