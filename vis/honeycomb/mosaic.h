/* Draws a comb's tiles with one call. */
#pragma once

#include "vis/honeycomb/comb.h"

/* Tiles that get a ring, or NOT_FOUND. */
typedef struct {
    size_t pointed, picked, right;
} Rings;

typedef struct {
    const double *source; /* the points of a dataset; NULL for those of a stimulus */
    vec4s scale;          /* the sizes that it was drawn at */
    GLuint texture;
} Speckle;

/* Start from `{0}`. */
typedef struct {
    Batch cells;
    Speckle *speckles;
    size_t speckle_count;
    GLuint texture, framebuffer, point_buffer;
} TileMosaic;

/* After the tiles have changed. Points that last as long as the mosaic are drawn only the first
 * time. */
void mosaic_set(TileMosaic *mosaic, const Comb *comb, bool points_last, Graphics *graphics);
void mosaic_draw(TileMosaic *mosaic, const Comb *comb, Rings rings);
