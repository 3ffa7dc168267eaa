/* A lattice of hexagons, and the counting of points into it. */
#pragma once

#include "data/geo/areas.h"

#include <stdint.h>

#define HEX_ROW 0.8660254037844386    /* between rows, in tiles */
#define HEX_CORNER 0.5773502691896258 /* from a centre to a corner */

typedef struct {
    const double *x, *y; /* a point with a NAN is missing */
    size_t count;
} Points;

typedef struct {
    Point low, high;
} Bounds;

/* Odd rows are shifted by half a tile. With flat tops, x and y trade places, so rows run upwards.
 */
typedef struct {
    Point origin;   /* the centre of tile 0 */
    double size;    /* between neighbouring centres, in units of x */
    double stretch; /* units of x to a unit of y */
    bool flat_top;
    size_t columns, rows;
} HexGrid;

/* `low` is above `high` if there are no points. */
Bounds points_bounds(Points points);

/* Sets the rest of a grid from its size, stretch and top: a centre lies on the lower left corner of
 * the bounds, and all within them falls in a tile. Returns false if that takes more than
 * `max_tiles` tiles. */
bool hex_cover(HexGrid *grid, Bounds bounds, size_t max_tiles);

/* A place is a position measured in tiles, along and across the rows. These convert a point in the
 * data's units to a place, and back. */
Point hex_place(const HexGrid *grid, Point point);
Point hex_point(const HexGrid *grid, Point place);

/* As a place. Tiles are numbered row by row. */
Point hex_centre(const HexGrid *grid, size_t tile);

/* The tile with the nearest centre, or NOT_FOUND beyond the grid. */
size_t hex_tile_at(const HexGrid *grid, Point place);

/* Side k faces 60 k degrees from the rows' direction. NOT_FOUND beyond the grid. */
size_t hex_neighbour(const HexGrid *grid, size_t tile, int side);

/* A count for each tile, and then one of the points that are missing or beyond the grid. Many
 * points are shared among the cores. */
uint32_t *hex_count(const HexGrid *grid, Points points, Arena *arena);
