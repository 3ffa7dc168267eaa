/* The numbers of a honeycomb plot, which are kept in three tables: `plot` has the grid and the
 * bounds, `points` the points, and `tiles` a row for each tile of the grid. A task takes its truth
 * from the same tables that the vis draws and the store keeps.
 *
 * A source or a task writes them with the functions that add tables. Everything else reads them
 * with honeycomb_tiles_of. A study under way refuses a dataset whose tables have changed, so add a
 * column only for a setting that released protocols cannot have. */
#pragma once

#include "analysis/spatial/density.h"
#include "technique/stimulus.h"

enum { HONEYCOMB_MAX_TILES = 40000 }; /* a dataset that needs more is refused */

typedef struct {
    HexGrid grid;
    Bounds bounds;
    bool cropped;  /* tiles whose centres lie beyond the bounds are left out */
    double kernel; /* the standard deviation of the density's kernel, in tile widths */
    bool smooth;   /* the protocol asks for smooth generated points */
    const char *x_name, *y_name;
    const char *value_name; /* empty if points are counted */
} HoneycombPlot;

/* The arrays point into the tables, and have an entry for each tile. A plot either counts points,
 * or has a given value for each tile and no points. */
typedef struct {
    HoneycombPlot plot;
    Points points;
    size_t count;        /* of the whole grid; 0 if the stored tables are damaged */
    const double *value; /* NAN for a tile that has none */
    const double *density, *slope_x, *slope_y, *slope; /* NULL if there are no points */
    const double *context;    /* 1 for a tile that is drawn without a value; or NULL */
    const double *pictures;   /* positions as in tile_pictures.h, with NAN for none; or NULL */
    const DataColumn *labels; /* or NULL */
    Range range;              /* of the values; counts start from 0 */
    double max_density, max_slope;
} HoneycombTiles;

HoneycombTiles honeycomb_tiles_of(const Stimulus *stimulus);

/* These two are false also for a number that is no tile's, such as NOT_FOUND. A tile that is drawn
 * has a value, or is there for context. */
bool honeycomb_tile_has_value(const HoneycombTiles *tiles, size_t tile);
bool honeycomb_tile_is_drawn(const HoneycombTiles *tiles, size_t tile);

bool honeycomb_tile_is_cropped(const HoneycombPlot *plot, size_t tile);

/* How far generated points continue past the plot's bounds, in tile widths. */
double honeycomb_generated_margin(const HoneycombPlot *plot);

void honeycomb_add_plot_table(const HoneycombPlot *plot, DataTables *tables, Arena *arena);

/* Adds the table `points` with `count` rows, and gives its columns for the caller to fill. */
void honeycomb_add_point_table(size_t count, DataTables *tables, Arena *arena, double **out_x,
                               double **out_y);

/* Adds the table `tiles`. Its first column is `value`, in which every value is missing. */
DataTable *honeycomb_add_tile_table(const HexGrid *grid, DataTables *tables, Arena *arena);

/* Adds the table `tiles` with each tile's count, density and slope. Returns how many points lie in
 * a tile that is drawn. */
size_t honeycomb_bin_points(const HoneycombPlot *plot, Points points, const Density *density,
                            DataTables *tables, Arena *arena);
