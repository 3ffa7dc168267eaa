#include "vis/honeycomb/rebin.h"

#include <assert.h>
#include <string.h>

void honeycomb_rebinner_start(HoneycombRebinner *rebinner, const Stimulus *stimulus) {
    rebinner->stimulus = stimulus;
    rebinner->kernel_scale = 0;
}

/* The density is that of the first tiles, so the kernel keeps its width in the data's units. */
static void estimate_density(HoneycombRebinner *rebinner, const HoneycombTiles *first,
                             double kernel_scale, Arena *scratch) {
    Density *density = &rebinner->density;
    *density = density_estimate(&first->plot.grid, first->points, kernel_scale * first->plot.kernel,
                                scratch);
    size_t count = density->columns * density->rows;
    rebinner->density_values =
        arena_reserve(rebinner->arena, rebinner->density_values, count, sizeof(double));
    density->values = memcpy(rebinner->density_values, density->values, count * sizeof(double));
    rebinner->kernel_scale = kernel_scale;
}

/* Moves the tiles' columns out of scratch memory. */
static void keep_columns(HoneycombRebinner *rebinner, HoneycombTiles *tiles) {
    const double **columns[] = {&tiles->value, &tiles->density, &tiles->slope_x, &tiles->slope_y,
                                &tiles->slope};
    rebinner->tile_columns = arena_reserve(rebinner->arena, rebinner->tile_columns,
                                           COUNT_OF(columns) * tiles->count, sizeof(double));
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        *columns[i] = memcpy(rebinner->tile_columns + i * tiles->count, *columns[i],
                             tiles->count * sizeof(double));
}

bool honeycomb_rebin(HoneycombRebinner *rebinner, double tile_scale, double kernel_scale,
                     HoneycombTiles *out_tiles) {
    assert(rebinner->stimulus && tile_scale > 0 && kernel_scale > 0);
    HoneycombTiles first = honeycomb_tiles_of(rebinner->stimulus);
    if (tile_scale == 1 && kernel_scale == 1) {
        *out_tiles = first;
        return true;
    }
    HoneycombPlot plot = first.plot;
    plot.grid.size *= tile_scale;
    plot.kernel *= kernel_scale / tile_scale;
    if (first.points.count == 0 || !hex_cover(&plot.grid, plot.bounds, HONEYCOMB_MAX_TILES))
        return false;
    Arena scratch = {0};
    if (rebinner->kernel_scale != kernel_scale)
        estimate_density(rebinner, &first, kernel_scale, &scratch);
    Stimulus rebinned = {.dataset = rebinner->stimulus->dataset};
    honeycomb_add_plot_table(&plot, &rebinned.tables, &scratch);
    bool any_drawn = honeycomb_bin_points(&plot, first.points, &rebinner->density, &rebinned.tables,
                                          &scratch) > 0;
    if (any_drawn) {
        *out_tiles = honeycomb_tiles_of(&rebinned);
        out_tiles->points = first.points;
        keep_columns(rebinner, out_tiles);
    }
    arena_clear(&scratch);
    return any_drawn;
}
