/* Where each tree's glyph goes on a miniature. No GL.
 *
 * A miniature leans towards the head, and its glyphs are laid out in the picture that the head
 * sees: metres from its centre, in the plane that faces the head. There, none overlaps another. */
#pragma once

#include "vis/wedges/study/glyph_units.h"
#include "vis/wedges/worlds.h"

#define MINIATURE_FIELD_M 0.135F /* the radius that stands for a site's extent */

/* A glyph's size is counted in the cells of a grid. shaders/wedges/glyph.frag keeps within them. */
enum { GLYPH_WIDTH = 3, GLYPH_ROOTS = 2, GLYPH_TALLEST = 10 };

/* One for all the open worlds, so that their glyphs can be compared. */
typedef struct {
    float cell_m;
    float tallest_m;
    GlyphUnits units;
} TreeGlyphScale;

TreeGlyphScale tree_glyph_scale(const WorldSet *worlds);

typedef struct {
    size_t tree;
    vec2s foot;
    float stem; /* in cells */
    int branches, roots;
} TreeGlyph;

/* Clockwise from the far side of a miniature to its north. It is turned as its world is. */
float miniature_north_deg(const WorldSet *worlds, size_t world);

/* Where a point of a world lies in the plane of its miniature. */
vec2s miniature_point(const WorldSet *worlds, Vec3 point, float north_deg);

/* Each is as near its tree's place as the taller ones allow. Returns their number. */
size_t tree_glyphs_lay_out(const WorldSet *worlds, size_t world, TreeGlyphScale scale,
                           float north_deg, TreeGlyph out_glyphs[MAX_SITE_TREES]);
