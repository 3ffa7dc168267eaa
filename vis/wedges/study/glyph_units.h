/* How much carbon a glyph's branches and roots stand for (Nam et al. 2019, figure 9). The drawing
 * and the tasks share this, so that a task knows what can be read from the miniatures. */
#pragma once

#include "vis/wedges/study/forest_data.h"

enum { GLYPH_MAX_BRANCHES = 12, GLYPH_MAX_ROOTS = 5 };

typedef struct {
    double branch_kg, root_kg;
} GlyphUnits;

/* The least round units with which the site's largest tree fits on a glyph. */
GlyphUnits glyph_units_of_site(const Forest *forest, size_t site);

/* The units that the sites of both share, when they are shown together. */
GlyphUnits glyph_units_shared(GlyphUnits a, GlyphUnits b);

/* The number of branches or of roots for this much carbon. */
static inline int glyph_count(double carbon_kg, double unit_kg) {
    return (int)(carbon_kg / unit_kg + 0.5); /* NOLINT(bugprone-incorrect-roundings): never < 0 */
}

typedef struct {
    double counted_kg; /* what someone gets who counts every branch and root */
    double bare_kg;    /* the true carbon of the trees whose glyphs have no branch */
} GlyphReading;

GlyphReading glyph_reading_of_site(const Forest *forest, size_t site, GlyphUnits units);
