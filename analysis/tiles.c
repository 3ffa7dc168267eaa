#include "analysis/tiles.h"

#include <math.h>

static void put_name(Part *part, const char *name, const char *about, const char *text,
                     Arena *arena) {
    names_add(&part_add(part, name, about, arena)->levels, arena, text);
}

void plot_add(const Plot *plot, Parts *parts, Arena *arena) {
    Part *part = parts_add(parts, "plot", 1, arena);
    part_put(part, "tile_size", "Between neighbouring centres, in units of x", plot->grid.size,
             arena);
    part_put(part, "stretch", "Units of x to a unit of y", plot->grid.stretch, arena);
    part_put(part, "flat_top", "1 if tiles have a side at the top, 0 if a corner",
             plot->grid.flat_top, arena);
    part_put(part, "kernel", "The kernel's standard deviation, in tiles", plot->kernel, arena);
    part_put(part, "x_low", "The plot's left bound; a tile's centre lies on the lower left corner",
             plot->bounds.low.x, arena);
    part_put(part, "x_high", "Its right bound", plot->bounds.high.x, arena);
    part_put(part, "y_low", "Its lower bound", plot->bounds.low.y, arena);
    part_put(part, "y_high", "Its upper bound", plot->bounds.high.y, arena);
    part_put(part, "cropped", "1 if tiles with centres beyond the bounds are left out",
             plot->cropped, arena);
    put_name(part, "x_name", "The title of the x axis", plot->x_name, arena);
    put_name(part, "y_name", "The title of the y axis", plot->y_name, arena);
    put_name(part, "value_name", "The title of the legend, unless points are counted",
             plot->value_name, arena);
}

static const char *name_in(const Part *part, const char *name) {
    const Attribute *attribute = part_attribute(part, name);
    return attribute && attribute->levels.count > 0 ? attribute->levels.items[0] : "";
}

static Plot plot_of(const Part *part) {
    return (Plot){{.size = part_number(part, "tile_size"),
                   .stretch = part_number(part, "stretch"),
                   .flat_top = part_number(part, "flat_top") > 0},
                  {{part_number(part, "x_low"), part_number(part, "y_low")},
                   {part_number(part, "x_high"), part_number(part, "y_high")}},
                  part_number(part, "cropped") > 0,
                  part_number(part, "kernel"),
                  name_in(part, "x_name"),
                  name_in(part, "y_name"),
                  name_in(part, "value_name")};
}

Tiles tiles_of(const Stimulus *stimulus) {
    const Part *part = stimulus_part(stimulus, "tiles");
    const Part *points = stimulus_part(stimulus, "points");
    Tiles tiles = {plot_of(stimulus_part(stimulus, "plot")),
                   {part_values(points, "x"), part_values(points, "y")},
                   0,
                   part_values(part, "value"),
                   part_values(part, "density"),
                   part_values(part, "slope_x"),
                   part_values(part, "slope_y"),
                   part_values(part, "slope"),
                   part_attribute(part, "label")};
    HexGrid *grid = &tiles.plot.grid;
    if (tiles.value && hex_cover(grid, tiles.plot.bounds, MOST_TILES) &&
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

static double *add_missing(Part *part, const char *name, const char *about, Arena *arena) {
    double *values = part_add(part, name, about, arena)->values;
    for (size_t i = 0; i < part->rows; i++)
        values[i] = NAN;
    return values;
}

Part *tiles_add(const HexGrid *grid, Parts *parts, Arena *arena) {
    Part *part = parts_add(parts, "tiles", grid->columns * grid->rows, arena);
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

size_t tiles_count(const Plot *plot, Points points, const Density *density, Parts *parts,
                   Arena *arena) {
    Arena scratch = {0};
    Part *part = tiles_add(&plot->grid, parts, arena);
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
        part->attributes[0].values[i] = counts[i];
        height[i] = plane.height;
        slope_x[i] = plane.slope.x;
        slope_y[i] = plane.slope.y;
        slope[i] = hypot(plane.slope.x, plane.slope.y);
    }
    arena_clear(&scratch);
    return inside;
}

void tiles_add_points(size_t count, Parts *parts, Arena *arena, double **out_x, double **out_y) {
    Part *part = parts_add(parts, "points", count, arena);
    *out_x = part_add(part, "x", "The point's place on the x axis", arena)->values;
    *out_y = part_add(part, "y", "Its place on the y axis", arena)->values;
}

cJSON *tiles_list(HexGrid grid, Points points, const char *file, Error *error) {
    enum { MOST_LISTED = 50 * 1000 * 1000 };
    Bounds bounds = points_bounds(points);
    if (bounds.low.x > bounds.high.x) {
        error_in(error, file, "none of the %zu rows has both an x and a y", points.count);
        return NULL;
    }
    if (!hex_cover(&grid, bounds, MOST_LISTED)) {
        error_in(error, file, "the points span %g by %g, which takes more than %d tiles of %g",
                 bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y, MOST_LISTED,
                 grid.size);
        error_hint(error, "use a larger --size, or remove the rows that lie far out");
        return NULL;
    }
    Arena scratch = {0};
    size_t count = grid.columns * grid.rows;
    const uint32_t *counts = hex_count(&grid, points, &scratch);
    Density density =
        count <= MOST_TILES ? density_estimate(&grid, points, 0.5, &scratch) : (Density){0};
    cJSON *result = result_put(cJSON_CreateObject(), FIELDS(NUM("n", points.count - counts[count]),
                                                            NUM("dropped", counts[count])));
    cJSON *table = cJSON_AddArrayToObject(result, "tiles");
    for (size_t i = 0; i < count; i++) {
        if (counts[i] == 0)
            continue;
        Point centre = hex_point(&grid, hex_centre(&grid, i));
        DensityPlane plane = density.values ? density_over_tile(&density, &grid, i)
                                            : (DensityPlane){NAN, {NAN, NAN}};
        result_add_row(table, FIELDS(NUM("x", centre.x), NUM("y", centre.y),
                                     NUM("count", counts[i]), NUM("density", plane.height),
                                     NUM("slope_x", plane.slope.x), NUM("slope_y", plane.slope.y)));
    }
    if (counts[count] > 0)
        result_note(result, "%u of %zu rows were dropped for a missing value.", counts[count],
                    points.count);
    arena_clear(&scratch);
    return result;
}
