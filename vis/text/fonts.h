/* The system's fonts, shaped by HarfBuzz and rasterised into one atlas of distance fields, which
 * stay sharp at any size and angle. Needs no GL. Lengths are in ems. */
#pragma once

#include "base/arena.h"
#include "base/error.h"

#include <stdint.h>

/* shaders/common/quad.frag assumes the same spread. */
enum { ATLAS_SIDE = 4096, ATLAS_PIXELS_PER_EM = 56, ATLAS_SPREAD = 8 };

typedef struct Fonts Fonts;

typedef struct {
    float left, bottom, width, height;
    uint16_t atlas_x, atlas_y; /* of its top left corner */
} Glyph;

typedef struct {
    Glyph *items;
    size_t count;
} Glyphs;

typedef struct {
    const uint8_t *pixels;
    int first_new_row, end_new_row; /* what changed since it was last asked for */
} Atlas;

/* Inter if it is installed, and whatever else has the characters that it lacks. */
Fonts *fonts_create(Error *error);
void fonts_destroy(Fonts *fonts);

/* The first character that no font has, or 0. The others are rasterised now, so that showing the
 * text later takes no time. */
uint32_t fonts_load_text(Fonts *fonts, const char *text);

/* Appends one word's glyphs, starting at x = 0 on the baseline, and returns its width. */
float fonts_shape(Fonts *fonts, const char *word, size_t length, bool bold, Arena *arena,
                  Glyphs *glyphs);

bool fonts_runs_right_to_left(const char *text);
Atlas fonts_take_atlas(Fonts *fonts);
