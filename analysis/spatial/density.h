/* A Gaussian kernel density of points, and its mean and gradient over the tiles of a hexagonal
 * grid. */
#pragma once

#include "analysis/spatial/hexbin.h"

typedef struct {
    HexGrid frame; /* whose places the nodes are in */
    Point first;   /* node */
    double step;
    size_t columns, rows;
    double *values; /* points for each square unit of the frame */
} Density;

/* `kernel` is the standard deviation, in the grid's tiles. The estimate reaches a tile beyond it.
 */
Density density_estimate(const HexGrid *grid, Points points, double kernel, Arena *arena);

/* The same on a coarser lattice, for a search that needs many estimates. */
Density density_estimate_roughly(const HexGrid *grid, Points points, double kernel, Arena *arena);

/* In points for each tile. The slope is its change over one tile's width, to the right and upwards.
 */
typedef struct {
    double height;
    Point slope;
} DensityPlane;

/* The grid may have other tiles than the one that the density was estimated on. */
DensityPlane density_over_tile(const Density *density, const HexGrid *grid, size_t tile);
