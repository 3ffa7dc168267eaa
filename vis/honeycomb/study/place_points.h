/* Places a given number of points in each tile of a grid, so that the tiles get the slopes that are
 * wanted. The counts stay as they are: a slope comes from where in their tiles the points lie. */
#pragma once

#include "analysis/random.h"
#include "analysis/spatial/density.h"

typedef struct {
    size_t count;
    double slope; /* the wanted steepness, as a share of the steepest; its direction is left open */
    double weight; /* how much that matters; 0 for a tile that is not drawn */
} WantedTile;

typedef struct {
    size_t columns, rows;
    const WantedTile *tiles;
    double kernel;      /* in tile widths */
    double usual_count; /* the steepest slope is one that a tile with so many points can reach */
} WantedGrid;

/* Fills in a place, as hex_place measures it, for each point. The slopes only come near to those
 * wanted, and less near the wider the kernel is, so measure them afterwards. */
void honeycomb_place_points(const WantedGrid *wanted, gsl_rng *random, double *out_x,
                            double *out_y);
