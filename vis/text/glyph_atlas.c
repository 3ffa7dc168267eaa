#include "vis/text/glyph_atlas.h"

#include <assert.h>
#include <string.h>

/* The gap keeps linear filtering from mixing a glyph with its neighbours. */
enum { INITIAL_HEIGHT = 1024, GAP = 1 };

GlyphAtlas glyph_atlas_make(Arena *arena) {
    return (GlyphAtlas){.pixels = arena_alloc(arena, INITIAL_HEIGHT, ATLAS_WIDTH),
                        .height = INITIAL_HEIGHT};
}

static void double_height(GlyphAtlas *atlas, Arena *arena) {
    size_t bytes = (size_t)atlas->height * ATLAS_WIDTH;
    atlas->pixels = arena_reserve(arena, atlas->pixels, 2, bytes);
    memset(atlas->pixels + bytes, 0, bytes);
    atlas->height *= 2;
}

bool glyph_atlas_add(GlyphAtlas *atlas, GlyphBitmap bitmap, Arena *arena, uint16_t *out_x,
                     uint16_t *out_y) {
    assert(bitmap.width > 0 && bitmap.height > 0);
    bool starts_line = atlas->line_width + bitmap.width > ATLAS_WIDTH;
    int x = starts_line ? 0 : atlas->line_width;
    int y = starts_line ? atlas->line_top + atlas->line_height : atlas->line_top;
    int height = bitmap.height + GAP;
    if (bitmap.width > ATLAS_WIDTH || y + height > MAX_ATLAS_HEIGHT)
        return false;
    while (y + height > atlas->height)
        double_height(atlas, arena);
    for (int row = 0; row < bitmap.height; row++)
        memcpy(atlas->pixels + (size_t)(y + row) * ATLAS_WIDTH + x,
               bitmap.pixels + (ptrdiff_t)row * bitmap.bytes_per_row, (size_t)bitmap.width);
    atlas->line_top = y;
    atlas->line_width = x + bitmap.width + GAP;
    if (starts_line || height > atlas->line_height)
        atlas->line_height = height;
    atlas->glyph_count++;
    *out_x = (uint16_t)x;
    *out_y = (uint16_t)y;
    return true;
}
