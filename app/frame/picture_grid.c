#include "app/frame/picture_grid.h"

#include "base/file.h"

#include <assert.h>
#include <stb_image_write.h>
#include <string.h>

enum { GUTTER = 4 }; /* white pixels between tiles */

static size_t pixels_across(size_t tiles, int tile_size) {
    return tiles * (size_t)(tile_size + GUTTER) - GUTTER;
}

PictureGrid picture_grid_make(size_t tiles, size_t columns, int tile_width, int tile_height,
                              Arena *arena) {
    assert(tiles > 0 && columns > 0);
    PictureGrid grid = {.columns = columns,
                        .rows = (tiles + columns - 1) / columns,
                        .tile_width = tile_width,
                        .tile_height = tile_height};
    size_t bytes = 3 * pixels_across(columns, tile_width) * pixels_across(grid.rows, tile_height);
    grid.pixels = memset(ARENA_NEW(arena, uint8_t, bytes), 0xFF, bytes);
    return grid;
}

void picture_grid_put(PictureGrid *grid, size_t tile, const RenderTarget *picture) {
    assert(tile < grid->columns * grid->rows);
    assert(picture->width == grid->tile_width && picture->height == grid->tile_height);
    Arena scratch = {0};
    const uint8_t *pixels = target_read(picture, &scratch);
    size_t width = (size_t)grid->tile_width;
    size_t left = tile % grid->columns * (width + GUTTER);
    size_t top = tile / grid->columns * (size_t)(grid->tile_height + GUTTER);
    for (size_t row = 0; row < (size_t)grid->tile_height; row++)
        memcpy(grid->pixels +
                   3 * ((top + row) * pixels_across(grid->columns, grid->tile_width) + left),
               pixels + 3 * row * width, 3 * width);
    arena_clear(&scratch);
}

static void write_bytes(void *stream, void *bytes, int size) {
    fwrite(bytes, 1, (size_t)size, stream);
}

bool picture_grid_save_png(const PictureGrid *grid, const char *path, Error *error) {
    int width = (int)pixels_across(grid->columns, grid->tile_width);
    int height = (int)pixels_across(grid->rows, grid->tile_height);
    Arena scratch = {0};
    NewFile file;
    bool ok = file_start(path, &scratch, &file, error);
    if (ok && stbi_write_png_to_func(write_bytes, file.stream, width, height, 3, grid->pixels,
                                     3 * width)) {
        ok = file_finish(&file, error);
    } else if (ok) {
        file_abandon(&file);
        ok = error_in(error, path, "there is not enough memory to compress this picture");
    }
    arena_clear(&scratch);
    return ok;
}
