/* Where each tree's glyph goes on a miniature. No GL.
 *
 * A miniature leans towards the head, and its glyphs are laid out in the picture that the head
 * sees: metres from its centre, in the plane that faces the head. There, none overlaps another. */
#pragma once

#include "vis/wedges/grove.h"

#define MINIATURE_SQUASH 0.76F   /* the cosine of its lean */
#define MINIATURE_FIELD_M 0.135F /* the radius that stands for the grove's reach */

/* In cells. shaders/wedges/glyph.frag keeps within them. */
enum { GLYPH_WIDTH = 3, GLYPH_ROOTS = 2, GLYPH_TALLEST = 10, MAX_BRANCHES = 12, MAX_ROOTS = 5 };

/* One for all the open worlds, so that their glyphs can be compared. */
typedef struct {
    float cell_m;
    float tallest_m;
    float branch_kg, root_kg;
} GlyphScale;

GlyphScale glyph_scale(const Grove *grove);

typedef struct {
    size_t tree;
    vec2s foot;
    float stem; /* in cells */
    int branches, roots;
} TreeGlyph;

/* Clockwise from the miniature's far side to its north. A world lies in it as it does in the room.
 */
float glyph_north_deg(const Grove *grove, size_t world);

/* A point of a world, on a miniature's own plane. */
vec2s glyph_on_disc(const Grove *grove, Vec3 point, float north_deg);

/* Each is as near its tree's place as the taller ones allow. Returns their number. */
size_t glyphs_lay_out(const Grove *grove, size_t world, GlyphScale scale, float north_deg,
                      TreeGlyph out_glyphs[MAX_SITE_TREES]);
