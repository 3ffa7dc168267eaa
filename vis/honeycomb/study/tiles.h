/* A honeycomb plot's numbers, as the parts `plot`, `points` and `tiles`. A task takes its truth
 * from the same parts that the vis draws and the store keeps. */
#pragma once

#include "analysis/random.h"
#include "analysis/spatial/density.h"
#include "technique/stimulus.h"

enum { MAX_TILES = 40000 };

typedef struct {
    HexGrid grid;
    Bounds bounds;
    bool cropped;  /* tiles whose centres lie beyond the bounds are left out */
    double kernel; /* in tiles */
    const char *x_name, *y_name;
    const char *value_name; /* empty if points are counted */
} Plot;

void plot_add(const Plot *plot, DataTables *parts, Arena *arena);

typedef struct {
    Plot plot;
    Points points;       /* none for a plot of values */
    size_t count;        /* the whole grid's; 0 if the parts are unfit */
    const double *value; /* NAN for a tile that is not drawn */
    const double *density, *slope_x, *slope_y, *slope; /* NULL for a plot of values */
    const DataColumn *labels;                          /* or NULL */
    Range range;                                       /* of the values; counts start from 0 */
    double most_density, most_slope;
} Tiles;

Tiles tiles_of(const Stimulus *stimulus);

/* Adds the part `tiles`, with every value missing. */
DataTable *tiles_add(const HexGrid *grid, DataTables *parts, Arena *arena);

/* Adds it with counts and slopes. Returns how many points lie in a tile that is drawn. */
size_t tiles_count(const Plot *plot, Points points, const Density *density, DataTables *parts,
                   Arena *arena);

/* Adds the part `points` with room for them, whose columns are given back. */
void tiles_add_points(size_t count, DataTables *parts, Arena *arena, double **out_x,
                      double **out_y);

/* Adds `points` and `tiles`: a smooth random landscape of peaks and dips, which runs on past the
 * bounds so that their edge is no slope. */
void tiles_generate(const Plot *plot, size_t count, gsl_rng *random, DataTables *parts,
                    Arena *arena);
