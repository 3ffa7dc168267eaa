#include "vis/honeycomb/study/tile_pictures.h"

#include "data/pictures/picture.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>

enum { SIDE = HONEYCOMB_PICTURE_SIDE, CHANNELS = 4 };

Raster tile_pictures_make(size_t count, Arena *arena) {
    assert(count > 0 && count <= HONEYCOMB_MAX_PICTURES);
    size_t columns = (size_t)ceil(sqrt((double)count));
    Raster pictures = {.width = columns * SIDE, .height = (count + columns - 1) / columns * SIDE};
    pictures.cells = ARENA_NEW(arena, uint8_t, raster_bytes(pictures));
    return pictures;
}

/* The mean of the picture's pixels that fall in one pixel of the square, or else the nearest. */
static void scale_pixel(Raster picture, size_t x, size_t y, uint8_t *out_pixel) {
    size_t side = picture.width < picture.height ? picture.width : picture.height;
    size_t left = (picture.width - side) / 2;
    size_t top = (picture.height - side) / 2;
    size_t block = (side + SIDE - 1) / SIDE;
    size_t first_column = left + x * (side - block + 1) / SIDE;
    size_t first_row = top + y * (side - block + 1) / SIDE;
    const uint8_t *cells = picture.cells;
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        double sum = 0;
        for (size_t row = first_row; row < first_row + block; row++)
            for (size_t column = first_column; column < first_column + block; column++)
                sum += cells[CHANNELS * (row * picture.width + column) + channel];
        out_pixel[channel] = (uint8_t)lround(sum / (double)(block * block));
    }
}

bool tile_pictures_read(Raster pictures, size_t position, const char *path, Error *error) {
    size_t left = position % (pictures.width / SIDE) * SIDE;
    size_t top = position / (pictures.width / SIDE) * SIDE;
    assert(top < pictures.height);
    Arena scratch = {0};
    Picture picture;
    bool ok = picture_read(path, &scratch, &picture, error);
    uint8_t *cells = pictures.cells;
    for (size_t y = 0; ok && y < SIDE; y++)
        for (size_t x = 0; x < SIDE; x++)
            scale_pixel(picture.raster, x, y,
                        cells + CHANNELS * ((top + y) * pictures.width + left + x));
    arena_clear(&scratch);
    return ok;
}
