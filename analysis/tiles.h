/* A honeycomb plot's numbers, as the parts `plot`, `points` and `tiles`. A task takes its truth
 * from the same parts that the vis draws and the store keeps. */
#pragma once

#include "analysis/density.h"
#include "analysis/random.h"
#include "analysis/result.h"
#include "data/stimulus.h"

enum { MOST_TILES = 40000 };

typedef struct {
    HexGrid grid;
    Bounds bounds;
    bool cropped;  /* tiles whose centres lie beyond the bounds are left out */
    double kernel; /* in tiles */
    const char *x_name, *y_name;
    const char *value_name; /* empty if points are counted */
} Plot;

void plot_add(const Plot *plot, Parts *parts, Arena *arena);

typedef struct {
    Plot plot;
    Points points;       /* none for a plot of values */
    size_t count;        /* the whole grid's; 0 if the parts are unfit */
    const double *value; /* NAN for a tile that is not drawn */
    const double *density, *slope_x, *slope_y, *slope; /* NULL for a plot of values */
    const Attribute *labels;                           /* or NULL */
    Range range;                                       /* of the values; counts start from 0 */
    double most_density, most_slope;
} Tiles;

Tiles tiles_of(const Stimulus *stimulus);

/* Adds the part `tiles`, with every value missing. */
Part *tiles_add(const HexGrid *grid, Parts *parts, Arena *arena);

/* Adds it with counts and slopes. Returns how many points lie in a tile that is drawn. */
size_t tiles_count(const Plot *plot, Points points, const Density *density, Parts *parts,
                   Arena *arena);

/* Adds the part `points` with room for them, whose columns are given back. */
void tiles_add_points(size_t count, Parts *parts, Arena *arena, double **out_x, double **out_y);

/* Adds `points` and `tiles`: a smooth random landscape of peaks and dips, which runs on past the
 * bounds so that their edge is no slope. */
void tiles_generate(const Plot *plot, size_t count, gsl_rng *random, Parts *parts, Arena *arena);

/* For `stats hexbin`: the tiles that have points, with their density and slope. NULL on failure. */
cJSON *tiles_list(HexGrid grid, Points points, const char *file, Error *error);
