/* Shares out one large texture among the pictures of cells. It is divided into square tiles of five
 * sizes, and each *level* has tiles twice as wide as the one before. It uses no GL. */
#pragma once

#include "vis/imaxes/axis_set.h"

#include <stdbool.h>

enum { ATLAS_LEVELS = 5, ATLAS_TILES = 621, PICTURES_WIDTH = 8192, PICTURES_HEIGHT = 6144 };

/* A cell is numbered by its pair of axes. The lowest level has a tile for every one. */
enum { MAX_CELLS = MAX_AXES * (MAX_AXES - 1) / 2 };
enum { TILE_FREE = MAX_CELLS, TILE_SPARE };

typedef struct {
    uint16_t owners[ATLAS_TILES]; /* a cell, TILE_FREE or TILE_SPARE */
    size_t spares[ATLAS_LEVELS]; /* a tile of each level, for a picture that takes several frames */
} PictureAtlas;

/* In texels. */
typedef struct {
    int x, y, side;
} TilePlace;

void picture_atlas_empty(PictureAtlas *atlas);

static inline int picture_side(size_t level) {
    return 128 << level;
}

/* The tiles of a level run from this one up to the first of the next. `level` may be ATLAS_LEVELS.
 */
size_t picture_first_tile(size_t level);
size_t picture_level_of(size_t tile);
TilePlace picture_tile_place(size_t tile);

/* How many cells can have a tile of this level. */
size_t picture_level_capacity(size_t level);
