/* Draws the miniatures: a disc for each world, with the view from its wedge and its glyphs. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/wedges/glyphs.h"

typedef struct {
    size_t serial; /* of the world that it was laid out for */
    float north_deg;
    size_t count;
    TreeGlyph glyphs[MAX_SITE_TREES];
    vec2s shown[MAX_SITE_TREES]; /* the feet, on their way to a new layout */
} Miniature;

/* Start from `{0}`. */
typedef struct {
    Miniature of[MAX_WORLDS];
    GlyphScale scale;
    size_t turn; /* whose it is to be laid out again */
    bool jumped; /* set this after a change of state that is no motion */
    Batch discs, glyphs;
} Miniatures;

/* Also while they are put away, since it keeps the scale. */
void miniatures_prepare(Miniatures *miniatures, const Grove *grove, Graphics *graphics,
                        Vec3 viewer);
void miniatures_draw(Miniatures *miniatures);

Colour glyph_colour(SpeciesGroup group);

/* A glyph of the key, standing at a plane's origin. */
void miniatures_add_glyph(Miniatures *miniatures, Pose plane, float cell_m, const TreeGlyph *glyph,
                          Colour colour);
