/* Puts rendered pictures of one size side by side in a grid, and saves them as one PNG file. Make
 * the grid, put each picture in, and save it. */
#pragma once

#include "vis/gl/target.h"

typedef struct {
    size_t columns, rows;
    int tile_width, tile_height;
    uint8_t *pixels; /* RGB, from the top row down */
} PictureGrid;

/* White, until it is filled. */
PictureGrid picture_grid_make(size_t tiles, size_t columns, int tile_width, int tile_height,
                              Arena *arena);

/* Tiles count along the rows. The picture must have a tile's size. */
void picture_grid_put(PictureGrid *grid, size_t tile, const RenderTarget *picture);

bool picture_grid_save_png(const PictureGrid *grid, const char *path, Error *error);
