#include "vis/wedges/details.h"

#include "vis/draw/annotate.h"
#include "vis/draw/theme.h"
#include "vis/wedges/miniatures.h"
#include "vis/wedges/words.h"

void details_add(Sketch *sketch, const Grove *grove, Vec3 viewer) {
    static const struct {
        GroveWord word;
        TreeColumn column, filled;
        const char *unit;
    } rows[] = {{WORD_HEIGHT, TREE_HEIGHT, TREE_HEIGHT_FILLED, "m"},
                {WORD_DIAMETER, TREE_DIAMETER, TREE_COLUMNS, "cm"},
                {WORD_CARBON_ABOVE, TREE_CARBON_ABOVE, TREE_CARBON_FILLED, "kg"},
                {WORD_CARBON_BELOW, TREE_CARBON_BELOW, TREE_CARBON_FILLED, "kg"}};
    const float half_m = 0.125F;
    const float pitch_m = 0.024F;
    const double *const *of = grove->forest.tree;
    size_t tree = grove->tree;
    const bool notes[] = {of[TREE_HEIGHT_FILLED][tree] + of[TREE_CARBON_FILLED][tree] > 0,
                          of[TREE_PLACE_FILLED][tree] > 0};
    sketch->plane = pose_facing(grove->card.position, viewer);
    float y = 2 * pitch_m;
    sketch_box(
        sketch,
        (Box){-half_m, -pitch_m * (2.9F + (float)(notes[0] + notes[1])), half_m, y + pitch_m},
        0.01F, 0, rgb(THEME_PANEL));
    float left = 0.012F - half_m;
    annotate_fitted(
        sketch, data_column_level(grove->forest.species, tree), true, -2 * left,
        (vec2s){{left, y + 0.003F}},
        (Ink){0.018F, glyph_colour(forest_group(&grove->forest, tree)), false, 0, 0.5F});
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char value[64];
        bool filled = rows[i].filled != TREE_COLUMNS && of[rows[i].filled][tree] > 0;
        snprintf(value, sizeof value, "%s%.1f %s", filled ? "~" : "", of[rows[i].column][tree],
                 rows[i].unit);
        y -= pitch_m;
        annotate_fitted(sketch, grove_word(sketch, rows[i].word), false, half_m, (vec2s){{left, y}},
                        (Ink){0.016F, rgb(THEME_QUIET_TEXT), false, 0, 0.5F});
        annotate_fitted(sketch, value, false, -left, (vec2s){{-left, y}},
                        (Ink){0.016F, rgb(THEME_TEXT), false, 1, 0.5F});
    }
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        y -= notes[i] ? pitch_m : 0;
        if (notes[i])
            annotate_fitted(sketch, grove_word(sketch, WORD_ESTIMATED + i), false, -2 * left,
                            (vec2s){{left, y}},
                            (Ink){0.0135F, rgb(THEME_QUIET_TEXT), false, 0, 0.5F});
    }
}
