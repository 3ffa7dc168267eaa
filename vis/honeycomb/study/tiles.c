#include "vis/honeycomb/study/tiles.h"

#include <math.h>

static void put_name(DataTable *part, const char *name, const char *about, const char *text,
                     Arena *arena) {
    names_add(&data_table_add_column(part, name, about, arena)->levels, arena, text);
}

void plot_add(const Plot *plot, DataTables *parts, Arena *arena) {
    DataTable *part = data_tables_add(parts, "plot", 1, arena);
    data_table_put_number(part, "tile_size", "Between neighbouring centres, in units of x",
                          plot->grid.size, arena);
    data_table_put_number(part, "stretch", "Units of x to a unit of y", plot->grid.stretch, arena);
    data_table_put_number(part, "flat_top", "1 if tiles have a side at the top, 0 if a corner",
                          plot->grid.flat_top, arena);
    data_table_put_number(part, "kernel", "The kernel's standard deviation, in tiles", plot->kernel,
                          arena);
    data_table_put_number(part, "x_low",
                          "The plot's left bound; a tile's centre lies on the lower left corner",
                          plot->bounds.low.x, arena);
    data_table_put_number(part, "x_high", "Its right bound", plot->bounds.high.x, arena);
    data_table_put_number(part, "y_low", "Its lower bound", plot->bounds.low.y, arena);
    data_table_put_number(part, "y_high", "Its upper bound", plot->bounds.high.y, arena);
    data_table_put_number(part, "cropped", "1 if tiles with centres beyond the bounds are left out",
                          plot->cropped, arena);
    put_name(part, "x_name", "The title of the x axis", plot->x_name, arena);
    put_name(part, "y_name", "The title of the y axis", plot->y_name, arena);
    put_name(part, "value_name", "The title of the legend, unless points are counted",
             plot->value_name, arena);
}

static const char *name_in(const DataTable *part, const char *name) {
    const DataColumn *attribute = data_table_column(part, name);
    return attribute && attribute->levels.count > 0 ? attribute->levels.items[0] : "";
}

static Plot plot_of(const DataTable *part) {
    return (Plot){{.size = data_table_number(part, "tile_size"),
                   .stretch = data_table_number(part, "stretch"),
                   .flat_top = data_table_number(part, "flat_top") > 0},
                  {{data_table_number(part, "x_low"), data_table_number(part, "y_low")},
                   {data_table_number(part, "x_high"), data_table_number(part, "y_high")}},
                  data_table_number(part, "cropped") > 0,
                  data_table_number(part, "kernel"),
                  name_in(part, "x_name"),
                  name_in(part, "y_name"),
                  name_in(part, "value_name")};
}

Tiles tiles_of(const Stimulus *stimulus) {
    const DataTable *part = stimulus_table(stimulus, "tiles");
    const DataTable *points = stimulus_table(stimulus, "points");
    Tiles tiles = {plot_of(stimulus_table(stimulus, "plot")),
                   {data_table_values(points, "x"), data_table_values(points, "y")},
                   0,
                   data_table_values(part, "value"),
                   data_table_values(part, "density"),
                   data_table_values(part, "slope_x"),
                   data_table_values(part, "slope_y"),
                   data_table_values(part, "slope"),
                   data_table_column(part, "label")};
    HexGrid *grid = &tiles.plot.grid;
    if (tiles.value && hex_cover(grid, tiles.plot.bounds, MAX_TILES) &&
        part->rows == grid->columns * grid->rows)
        tiles.count = part->rows;
    bool counted = tiles.points.x && tiles.points.y && tiles.density && tiles.slope_x &&
                   tiles.slope_y && tiles.slope && points->rows > 0;
    tiles.points.count = counted ? points->rows : 0;
    tiles.range = (Range){counted ? 0 : INFINITY, -INFINITY};
    for (size_t i = 0; i < tiles.count; i++) {
        tiles.range =
            (Range){fmin(tiles.range.low, tiles.value[i]), fmax(tiles.range.high, tiles.value[i])};
        tiles.most_density = counted ? fmax(tiles.most_density, tiles.density[i]) : 0;
        tiles.most_slope = counted ? fmax(tiles.most_slope, tiles.slope[i]) : 0;
    }
    return tiles;
}

static double *add_missing(DataTable *part, const char *name, const char *about, Arena *arena) {
    double *values = data_table_add_column(part, name, about, arena)->values;
    for (size_t i = 0; i < part->rows; i++)
        values[i] = NAN;
    return values;
}

DataTable *tiles_add(const HexGrid *grid, DataTables *parts, Arena *arena) {
    DataTable *part = data_tables_add(parts, "tiles", grid->columns * grid->rows, arena);
    add_missing(part, "value",
                "The tile's count of points, or its given value; empty if it is not drawn", arena);
    double *x = add_missing(part, "x", "Of its centre", arena);
    double *y = add_missing(part, "y", "Of its centre", arena);
    for (size_t i = 0; i < part->rows; i++) {
        Point centre = hex_point(grid, hex_centre(grid, i));
        x[i] = centre.x;
        y[i] = centre.y;
    }
    return part;
}

static bool is_cropped(const Plot *plot, size_t tile) {
    Point centre = hex_centre(&plot->grid, tile);
    Point end = hex_place(&plot->grid, plot->bounds.high);
    return plot->cropped && (centre.x < 1 || centre.x > end.x + 1e-9 || centre.y > end.y + 1e-9);
}

size_t tiles_count(const Plot *plot, Points points, const Density *density, DataTables *parts,
                   Arena *arena) {
    Arena scratch = {0};
    DataTable *part = tiles_add(&plot->grid, parts, arena);
    const uint32_t *counts = hex_count(&plot->grid, points, &scratch);
    double *height = add_missing(
        part, "density", "The kernel density's mean over it, in points for each tile", arena);
    double *slope_x = add_missing(
        part, "slope_x", "That density's mean change over a tile's width, to the right", arena);
    double *slope_y = add_missing(part, "slope_y", "The same, upwards", arena);
    double *slope = add_missing(part, "slope", "The length of those two", arena);
    size_t inside = 0;
    for (size_t i = 0; i < part->rows; i++) {
        if (counts[i] == 0 || is_cropped(plot, i))
            continue;
        DensityPlane plane = density_over_tile(density, &plot->grid, i);
        inside += counts[i];
        part->columns[0].values[i] = counts[i];
        height[i] = plane.height;
        slope_x[i] = plane.slope.x;
        slope_y[i] = plane.slope.y;
        slope[i] = hypot(plane.slope.x, plane.slope.y);
    }
    arena_clear(&scratch);
    return inside;
}

void tiles_add_points(size_t count, DataTables *parts, Arena *arena, double **out_x,
                      double **out_y) {
    DataTable *part = data_tables_add(parts, "points", count, arena);
    *out_x = data_table_add_column(part, "x", "The point's place on the x axis", arena)->values;
    *out_y = data_table_add_column(part, "y", "Its place on the y axis", arena)->values;
}
