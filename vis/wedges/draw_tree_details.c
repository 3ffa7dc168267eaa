#include "vis/wedges/draw_tree_details.h"

#include "vis/draw/notice.h"
#include "vis/wedges/draw_miniatures.h"
#include "vis/wedges/phrases.h"

#include <assert.h>

void tree_details_add(Sketch *sketch, const Forest *forest, size_t tree, Vec3 centre, Vec3 viewer) {
    assert(tree < forest->tree_count);
    bool height_estimated = forest->tree[TREE_HEIGHT_FILLED][tree] > 0;
    bool carbon_estimated = forest->tree[TREE_CARBON_FILLED][tree] > 0;
    const struct {
        WedgesPhrase phrase;
        TreeColumn column;
        const char *unit;
        bool estimated;
    } measures[] = {{WEDGES_PHRASE_HEIGHT, TREE_HEIGHT, "m", height_estimated},
                    {WEDGES_PHRASE_DIAMETER, TREE_DIAMETER, "cm", false},
                    {WEDGES_PHRASE_CARBON_ABOVE, TREE_CARBON_ABOVE, "kg", carbon_estimated},
                    {WEDGES_PHRASE_CARBON_BELOW, TREE_CARBON_BELOW, "kg", carbon_estimated}};
    char values[COUNT_OF(measures)][32]; /* forest_check allows no value above 1e9 */
    NoticeRow rows[COUNT_OF(measures) + 2];
    size_t count = 0;
    for (; count < COUNT_OF(measures); count++) {
        snprintf(values[count], sizeof values[count], "%s%.1f %s",
                 measures[count].estimated ? "~" : "", forest->tree[measures[count].column][tree],
                 measures[count].unit);
        rows[count] =
            (NoticeRow){.text = wedges_say(sketch, measures[count].phrase), .value = values[count]};
    }
    if (height_estimated || carbon_estimated)
        rows[count++] = (NoticeRow){.text = wedges_say(sketch, WEDGES_PHRASE_ESTIMATED)};
    if (forest->tree[TREE_PLACE_FILLED][tree] > 0)
        rows[count++] = (NoticeRow){.text = wedges_say(sketch, WEDGES_PHRASE_PLACE_UNKNOWN)};
    Notice notice = {.text = data_column_level(forest->species, tree),
                     .colour = tree_glyph_colour(forest_group(forest, tree)),
                     .rows = rows,
                     .row_count = count};
    notice_add_centred(sketch, &notice, centre, viewer);
}
