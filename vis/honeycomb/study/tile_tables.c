#include "vis/honeycomb/study/tile_tables.h"

#include <assert.h>
#include <math.h>

static void add_text_column(DataTable *table, const char *name, const char *about, const char *text,
                            Arena *arena) {
    names_add(&data_table_add_column(table, name, about, arena)->levels, arena, text);
}

void honeycomb_add_plot_table(const HoneycombPlot *plot, DataTables *tables, Arena *arena) {
    DataTable *table = data_tables_add(tables, "plot", 1, arena);
    data_table_put_number(table, "tile_size", "Between neighbouring centres, in units of x",
                          plot->grid.size, arena);
    data_table_put_number(table, "stretch", "Units of x to a unit of y", plot->grid.stretch, arena);
    data_table_put_number(table, "flat_top", "1 if tiles have a side at the top, 0 if a corner",
                          plot->grid.flat_top, arena);
    data_table_put_number(table, "kernel", "The kernel's standard deviation, in tiles",
                          plot->kernel, arena);
    data_table_put_number(table, "x_low",
                          "The plot's left bound; a tile's centre lies on the lower left corner",
                          plot->bounds.low.x, arena);
    data_table_put_number(table, "x_high", "Its right bound", plot->bounds.high.x, arena);
    data_table_put_number(table, "y_low", "Its lower bound", plot->bounds.low.y, arena);
    data_table_put_number(table, "y_high", "Its upper bound", plot->bounds.high.y, arena);
    data_table_put_number(table, "cropped",
                          "1 if tiles with centres beyond the bounds are left out", plot->cropped,
                          arena);
    if (plot->smooth)
        data_table_put_number(table, "smooth", "1 if generated points have no plateaus", 1, arena);
    add_text_column(table, "x_name", "The title of the x axis", plot->x_name, arena);
    add_text_column(table, "y_name", "The title of the y axis", plot->y_name, arena);
    add_text_column(table, "value_name", "The title of the legend, unless points are counted",
                    plot->value_name, arena);
}

static const char *text_in(const DataTable *table, const char *name) {
    const DataColumn *column = data_table_column(table, name);
    return column && column->levels.count > 0 ? column->levels.items[0] : "";
}

static HoneycombPlot plot_of(const DataTable *table) {
    return (HoneycombPlot){
        .grid = {.size = data_table_number(table, "tile_size"),
                 .stretch = data_table_number(table, "stretch"),
                 .flat_top = data_table_number(table, "flat_top") > 0},
        .bounds = {.low = {data_table_number(table, "x_low"), data_table_number(table, "y_low")},
                   .high = {data_table_number(table, "x_high"),
                            data_table_number(table, "y_high")}},
        .cropped = data_table_number(table, "cropped") > 0,
        .kernel = data_table_number(table, "kernel"),
        .smooth = data_table_number(table, "smooth") > 0,
        .x_name = text_in(table, "x_name"),
        .y_name = text_in(table, "y_name"),
        .value_name = text_in(table, "value_name")};
}

HoneycombTiles honeycomb_tiles_of(const Stimulus *stimulus) {
    const DataTable *table = stimulus_table(stimulus, "tiles");
    const DataTable *points = stimulus_table(stimulus, "points");
    HoneycombTiles tiles = {
        .plot = plot_of(stimulus_table(stimulus, "plot")),
        .points = {.x = data_table_values(points, "x"), .y = data_table_values(points, "y")},
        .value = data_table_values(table, "value"),
        .density = data_table_values(table, "density"),
        .slope_x = data_table_values(table, "slope_x"),
        .slope_y = data_table_values(table, "slope_y"),
        .slope = data_table_values(table, "slope"),
        .context = data_table_values(table, "context"),
        .pictures = data_table_values(table, "picture"),
        .labels = data_table_column(table, "label")};
    HexGrid *grid = &tiles.plot.grid;
    if (tiles.value && hex_cover(grid, tiles.plot.bounds, HONEYCOMB_MAX_TILES) &&
        table->rows == grid->columns * grid->rows)
        tiles.count = table->rows;
    bool counted = tiles.points.x && tiles.points.y && tiles.density && tiles.slope_x &&
                   tiles.slope_y && tiles.slope && points->rows > 0;
    tiles.points.count = counted ? points->rows : 0;
    tiles.range = (Range){counted ? 0 : INFINITY, -INFINITY};
    for (size_t i = 0; i < tiles.count; i++) {
        tiles.range =
            (Range){fmin(tiles.range.low, tiles.value[i]), fmax(tiles.range.high, tiles.value[i])};
        tiles.max_density = counted ? fmax(tiles.max_density, tiles.density[i]) : 0;
        tiles.max_slope = counted ? fmax(tiles.max_slope, tiles.slope[i]) : 0;
    }
    return tiles;
}

bool honeycomb_tile_has_value(const HoneycombTiles *tiles, size_t tile) {
    return tile < tiles->count && !isnan(tiles->value[tile]);
}

bool honeycomb_tile_is_drawn(const HoneycombTiles *tiles, size_t tile) {
    return honeycomb_tile_has_value(tiles, tile) ||
           (tile < tiles->count && tiles->context && tiles->context[tile] > 0);
}

double honeycomb_generated_margin(const HoneycombPlot *plot) {
    return 0.6 + 2.5 * plot->kernel;
}

static double *add_empty_column(DataTable *table, const char *name, const char *about,
                                Arena *arena) {
    double *values = data_table_add_column(table, name, about, arena)->values;
    for (size_t i = 0; i < table->rows; i++)
        values[i] = NAN;
    return values;
}

DataTable *honeycomb_add_tile_table(const HexGrid *grid, DataTables *tables, Arena *arena) {
    assert(grid->columns * grid->rows <= HONEYCOMB_MAX_TILES);
    DataTable *table = data_tables_add(tables, "tiles", grid->columns * grid->rows, arena);
    add_empty_column(table, "value",
                     "The tile's count of points, or its given value; empty if it is not drawn",
                     arena);
    double *x = add_empty_column(table, "x", "Of its centre", arena);
    double *y = add_empty_column(table, "y", "Of its centre", arena);
    for (size_t i = 0; i < table->rows; i++) {
        Point centre = hex_point(grid, hex_centre(grid, i));
        x[i] = centre.x;
        y[i] = centre.y;
    }
    return table;
}

bool honeycomb_tile_is_cropped(const HoneycombPlot *plot, size_t tile) {
    Point centre = hex_centre(&plot->grid, tile);
    Point end = hex_place(&plot->grid, plot->bounds.high);
    return plot->cropped && (centre.x < 1 || centre.x > end.x + 1e-9 || centre.y > end.y + 1e-9);
}

size_t honeycomb_bin_points(const HoneycombPlot *plot, Points points, const Density *density,
                            DataTables *tables, Arena *arena) {
    Arena scratch = {0};
    DataTable *table = honeycomb_add_tile_table(&plot->grid, tables, arena);
    const uint32_t *counts = hex_count(&plot->grid, points, &scratch);
    double *mean_density = add_empty_column(
        table, "density", "The kernel density's mean over it, in points for each tile", arena);
    double *slope_x = add_empty_column(
        table, "slope_x", "That density's mean change over a tile's width, to the right", arena);
    double *slope_y = add_empty_column(table, "slope_y", "The same, upwards", arena);
    double *slope = add_empty_column(table, "slope", "The length of those two", arena);
    size_t inside = 0;
    for (size_t i = 0; i < table->rows; i++) {
        if (counts[i] == 0 || honeycomb_tile_is_cropped(plot, i))
            continue;
        DensityPlane plane = density_over_tile(density, &plot->grid, i);
        inside += counts[i];
        table->columns[0].values[i] = counts[i];
        mean_density[i] = plane.height;
        slope_x[i] = plane.slope.x;
        slope_y[i] = plane.slope.y;
        slope[i] = hypot(plane.slope.x, plane.slope.y);
    }
    arena_clear(&scratch);
    return inside;
}

void honeycomb_add_point_table(size_t count, DataTables *tables, Arena *arena, double **out_x,
                               double **out_y) {
    DataTable *table = data_tables_add(tables, "points", count, arena);
    *out_x = data_table_add_column(table, "x", "The point's place on the x axis", arena)->values;
    *out_y = data_table_add_column(table, "y", "Its place on the y axis", arena)->values;
}
