/* Draws the miniatures: a disc for each world, with the view from its wedge and its glyphs. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/wedges/glyph_layout.h"

typedef struct {
    size_t serial; /* of the world that it was laid out for */
    float north_deg;
    size_t count;
    TreeGlyph glyphs[MAX_SITE_TREES];
    vec2s shown[MAX_SITE_TREES]; /* the feet, on their way to a new layout */
} MiniatureLayout;

/* Start from `{0}`. */
typedef struct {
    MiniatureLayout layouts[MAX_WORLDS];
    TreeGlyphScale scale;
    size_t next_layout; /* the world whose turn it is to be laid out again */
    bool jumped; /* set this when the state jumps, as in replay, so that glyphs do not glide */
    DrawBatch discs, glyphs;
} MiniatureDrawing;

/* Call it even while the miniatures are put away, since it updates the scale. */
void miniature_drawing_prepare(MiniatureDrawing *drawing, const WorldSet *worlds,
                               Graphics *graphics, Vec3 viewer);
void miniature_drawing_draw(MiniatureDrawing *drawing);

Colour tree_glyph_colour(SpeciesGroup group);

/* A glyph of the key, standing at a plane's origin. */
void miniature_drawing_add_glyph(MiniatureDrawing *drawing, Pose plane, float cell_m,
                                 const TreeGlyph *glyph, Colour colour);
