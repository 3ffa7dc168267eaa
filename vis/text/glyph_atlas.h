/* One picture that holds every glyph used so far, each as a signed distance field, which stays
 * sharp at any size and angle. Glyphs are packed in lines from the top, and never move. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    ATLAS_WIDTH = 4096,
    MAX_ATLAS_HEIGHT = 16384, /* the largest texture that OpenGL 4.3 promises */
    ATLAS_PIXELS_PER_EM = 56,
    ATLAS_SPREAD =
        8, /* pixels that a field extends past its glyph, as in shaders/common/quad.frag */
};

typedef struct {
    uint8_t *pixels; /* a byte each, from the top row down */
    int height;      /* doubles when more room is needed */
    size_t glyph_count;
    int line_top, line_width, line_height; /* of the line that is being filled */
} GlyphAtlas;

typedef struct {
    const uint8_t *pixels;
    int width, height, bytes_per_row;
} GlyphBitmap;

GlyphAtlas glyph_atlas_make(Arena *arena);

/* Copies a bitmap in, and gives the place of its top left corner. Returns false, and changes
 * nothing, if there is no room even at MAX_ATLAS_HEIGHT. `arena` is the one that made the atlas. */
bool glyph_atlas_add(GlyphAtlas *atlas, GlyphBitmap bitmap, Arena *arena, uint16_t *out_x,
                     uint16_t *out_y);
