/* Turns words into positioned glyphs, using the system's fonts and HarfBuzz. Each glyph is
 * rasterised once into the atlas of glyph_atlas.h. Needs no GL. Lengths are in ems. */
#pragma once

#include "base/error.h"
#include "vis/text/analysed_text.h"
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

/* Characters of one direction. Those around them decide how Arabic letters join. */
typedef struct {
    const AnalysedText *text;
    size_t start, end;
    bool bold;
} TextRun;

/* Appends the glyphs for as much of the run as has one script and one typeface, with x = 0 at their
 * left on the baseline. Returns their width, and moves `run->start` past them. */
float fonts_shape(Fonts *fonts, TextRun *run, Arena *arena, Glyphs *glyphs);

/* Working memory that all labels share, so that laying one out allocates nothing. */
typedef struct {
    Arena arena;
    AnalysedText text;
    struct PlacedRun *runs; /* of label.c */
} LayoutMemory;

LayoutMemory *fonts_layout_memory(Fonts *fonts);

const GlyphAtlas *fonts_atlas(const Fonts *fonts);
