#include "vis/honeycomb/resize_tiles.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STEPS_PER_DOUBLING = 4, MAX_SIZE_STEPS = 8 };

void honeycomb_resizer_start(HoneycombResizer *resizer, const Stimulus *stimulus) {
    resizer->stimulus = stimulus;
    resizer->step = 0;
    resizer->density = (Density){0};
}

/* The density is that of the first tiles, so the kernel keeps its width in the data's units. */
static void estimate_density(HoneycombResizer *resizer, const HoneycombTiles *first,
                             Arena *scratch) {
    Density *density = &resizer->density;
    *density = density_estimate(&first->plot.grid, first->points, first->plot.kernel, scratch);
    size_t count = density->columns * density->rows;
    resizer->density_values =
        arena_reserve(resizer->arena, resizer->density_values, count, sizeof(double));
    density->values = memcpy(resizer->density_values, density->values, count * sizeof(double));
}

/* Moves the tiles' columns out of scratch memory. */
static void keep_columns(HoneycombResizer *resizer, HoneycombTiles *tiles) {
    const double **columns[] = {&tiles->value, &tiles->density, &tiles->slope_x, &tiles->slope_y,
                                &tiles->slope};
    resizer->tile_columns = arena_reserve(resizer->arena, resizer->tile_columns,
                                          COUNT_OF(columns) * tiles->count, sizeof(double));
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        *columns[i] = memcpy(resizer->tile_columns + i * tiles->count, *columns[i],
                             tiles->count * sizeof(double));
}

bool honeycomb_resize_tiles(HoneycombResizer *resizer, int change, HoneycombTiles *out_tiles) {
    assert(resizer->stimulus && abs(change) == 1);
    int step = resizer->step + change;
    HoneycombTiles first = honeycomb_tiles_of(resizer->stimulus);
    HoneycombPlot plot = first.plot;
    plot.grid.size *= pow(2, (double)step / STEPS_PER_DOUBLING);
    if (first.points.count == 0 || abs(step) > MAX_SIZE_STEPS ||
        !hex_cover(&plot.grid, plot.bounds, HONEYCOMB_MAX_TILES))
        return false;
    Arena scratch = {0};
    if (!resizer->density.values)
        estimate_density(resizer, &first, &scratch);
    Stimulus resized = {.dataset = resizer->stimulus->dataset};
    honeycomb_add_plot_table(&plot, &resized.tables, &scratch);
    bool any_drawn =
        honeycomb_bin_points(&plot, first.points, &resizer->density, &resized.tables, &scratch) > 0;
    if (any_drawn) {
        *out_tiles = honeycomb_tiles_of(&resized);
        keep_columns(resizer, out_tiles);
        resizer->step = step;
    }
    arena_clear(&scratch);
    return any_drawn;
}
