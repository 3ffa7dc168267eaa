#include "vis/wedges/study/glyph_units.h"

#include <math.h>

/* The least round number that is as large. */
static double round_up(double value) {
    static const double steps[] = {1, 1.5, 2, 3, 4, 5, 6, 8};
    double unit = pow(10, floor(log10(fmax(value, 0.01))));
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        if (steps[i] * unit >= value)
            return steps[i] * unit;
    return 10 * unit;
}

GlyphUnits glyph_units_of_site(const Forest *forest, size_t site) {
    double above_kg = 0;
    double below_kg = 0;
    size_t end = forest_end_tree(forest, site);
    for (size_t row = forest_first_tree(forest, site); row < end; row++) {
        if (forest->tree[TREE_CARBON_ABOVE][row] > above_kg)
            above_kg = forest->tree[TREE_CARBON_ABOVE][row];
        if (forest->tree[TREE_CARBON_BELOW][row] > below_kg)
            below_kg = forest->tree[TREE_CARBON_BELOW][row];
    }
    return (GlyphUnits){.branch_kg = round_up(above_kg / GLYPH_MAX_BRANCHES),
                        .root_kg = round_up(below_kg / GLYPH_MAX_ROOTS)};
}

GlyphUnits glyph_units_shared(GlyphUnits a, GlyphUnits b) {
    return (GlyphUnits){.branch_kg = fmax(a.branch_kg, b.branch_kg),
                        .root_kg = fmax(a.root_kg, b.root_kg)};
}

GlyphReading glyph_reading_of_site(const Forest *forest, size_t site, GlyphUnits units) {
    GlyphReading reading = {0};
    size_t end = forest_end_tree(forest, site);
    for (size_t row = forest_first_tree(forest, site); row < end; row++) {
        double above_kg = forest->tree[TREE_CARBON_ABOVE][row];
        double below_kg = forest->tree[TREE_CARBON_BELOW][row];
        int branches = glyph_count(above_kg, units.branch_kg);
        reading.counted_kg +=
            branches * units.branch_kg + glyph_count(below_kg, units.root_kg) * units.root_kg;
        reading.bare_kg += branches == 0 ? above_kg + below_kg : 0;
    }
    return reading;
}
