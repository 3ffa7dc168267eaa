/* The pictures of a map of tiles. They are cut to squares, scaled and packed into one raster, row
 * by row from its top left corner, which the dataset keeps as an asset. */
#pragma once

#include "base/error.h"
#include "base/text.h"
#include "data/pictures/raster.h"

#define HONEYCOMB_PICTURES_ASSET "tile pictures"

/* The side is in pixels. The limit fills a raster of 4,096 by 4,096. */
enum { HONEYCOMB_PICTURE_SIDE = 128, HONEYCOMB_MAX_PICTURES = 1024 };

/* An empty raster with room for this many pictures. */
Raster tile_pictures_make(size_t count, Arena *arena);

/* Reads a PNG or a JPEG, and puts the square at its middle in this position. */
bool tile_pictures_read(Raster pictures, size_t position, const char *path, Error *error);
