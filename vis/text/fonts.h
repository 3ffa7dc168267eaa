/* Turns words into positioned glyphs, using the system's fonts and HarfBuzz. Each glyph is
 * rasterised once into the atlas of glyph_atlas.h. Needs no GL. Lengths are in ems. */
#pragma once

#include "base/error.h"
#include "vis/text/glyph_atlas.h"

typedef struct Fonts Fonts;

typedef struct {
    float left, bottom, width, height;
    uint16_t atlas_x, atlas_y; /* of its top left corner, in pixels */
} Glyph;

typedef struct {
    Glyph *items;
    size_t count;
} Glyphs;

/* Uses Inter if it is installed, and any other font for the characters that it lacks. */
Fonts *fonts_create(Error *error);
void fonts_destroy(Fonts *fonts);

/* Returns the first character that no font has. If there is none, returns 0 and rasterises the
 * text in both weights, so that showing it later takes no time. */
uint32_t fonts_load_text(Fonts *fonts, const char *text);

/* Fails if any glyph so far had to be left out, because the atlas is full or a font is damaged. */
bool fonts_check(const Fonts *fonts, Error *error);

/* Appends one word's glyphs, starting at x = 0 on the baseline, and returns its width. */
float fonts_shape(Fonts *fonts, const char *word, size_t length, bool bold, Arena *arena,
                  Glyphs *glyphs);

/* Decided by the first letter of the first line. */
bool fonts_runs_right_to_left(const char *text);

const GlyphAtlas *fonts_atlas(const Fonts *fonts);
