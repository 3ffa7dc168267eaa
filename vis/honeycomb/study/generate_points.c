/* Generated point sets for honeycomb plots. */
#include "vis/honeycomb/study/tiles.h"

#include <math.h>

enum { TILES_TO_A_BUMP = 6, NODES_TO_A_TILE = 8 };

typedef struct {
    Point first; /* node, as a place */
    size_t columns, rows;
    double *heights;
} Relief;

static void add_bump(const Relief *field, gsl_rng *random) {
    Point middle = {random_between(random, 0, (double)field->columns),
                    random_between(random, 0, (double)field->rows)};
    double width = NODES_TO_A_TILE * random_between(random, 0.7, 1.4);
    double height = random_between(random, 0.4, 1) * (random_index(random, 2) ? 1 : -1);
    for (size_t row = (size_t)fmax(middle.y - 4 * width, 0);
         row < field->rows && (double)row < middle.y + 4 * width; row++)
        for (size_t column = (size_t)fmax(middle.x - 4 * width, 0);
             column < field->columns && (double)column < middle.x + 4 * width; column++)
            field->heights[row * field->columns + column] +=
                height * exp(-(pow((double)column - middle.x, 2) + pow((double)row - middle.y, 2)) /
                             (2 * width * width));
}

/* Each cell gets its due of points, give or take one, so that chance adds little to a tile's count.
 */
void tiles_generate(const Plot *plot, size_t count, gsl_rng *random, DataTables *parts,
                    Arena *arena) {
    Arena scratch = {0};
    double margin = 0.6 + 2.5 * plot->kernel;
    Point end = hex_place(&plot->grid, plot->bounds.high);
    Relief field = {{1 - margin, -margin},
                    (size_t)(NODES_TO_A_TILE * (end.x - 1 + 2 * margin)),
                    (size_t)(NODES_TO_A_TILE * (end.y + 2 * margin))};
    size_t cells = field.columns * field.rows;
    field.heights = ARENA_NEW(&scratch, double, cells);
    for (size_t i = 0; i <= cells / ((size_t)NODES_TO_A_TILE * NODES_TO_A_TILE * TILES_TO_A_BUMP);
         i++)
        add_bump(&field, random);
    double total = 0;
    for (size_t i = 0; i < cells; i++)
        total += field.heights[i] = 1.12 + tanh(1.4 * field.heights[i]);
    double *x = NULL;
    double *y = NULL;
    tiles_add_points(count, parts, arena, &x, &y);
    double passed = field.heights[0];
    for (size_t i = 0, cell = 0; i < count; i++) {
        for (double due = total * ((double)i + gsl_rng_uniform(random)) / (double)count;
             passed < due && cell + 1 < cells;)
            passed += field.heights[++cell];
        size_t row = cell / field.columns;
        Point place = field.first;
        place.x +=
            ((double)(cell - row * field.columns) + gsl_rng_uniform(random)) / NODES_TO_A_TILE;
        place.y += ((double)row + gsl_rng_uniform(random)) / NODES_TO_A_TILE;
        Point point = hex_point(&plot->grid, place);
        x[i] = round(point.x * 1e4) / 1e4;
        y[i] = round(point.y * 1e4) / 1e4;
    }
    Points points = {x, y, count};
    Density density = density_estimate(&plot->grid, points, plot->kernel, &scratch);
    tiles_count(plot, points, &density, parts, arena);
    arena_clear(&scratch);
}
