#include "vis/imaxes/draw_legend.h"

#include "vis/draw/legend.h"
#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"
#include "vis/imaxes/phrases.h"

#include <math.h>

static const float text_m = 0.0135F;
static const float note_height_m = 0.021F;
static const float margin_m = 0.012F;
static const float card_heading_m = 0.05F;

Pose imaxes_legend_pose(const ImaxesWorkspace *workspace) {
    const ImaxesShelf *shelf = &workspace->shelf;
    if (shelf->count > 0)
        return workspace->bindings.cards[BINDING_COLOUR];
    Vec3 corner = workspace->present ? xyz(-INFINITY, -INFINITY, -INFINITY) : xyz(0, 0, -1);
    FOR_AXES(i, workspace->present) {
        for (int end = 0; end < 2; end++) {
            Vec3 point = axis_segment_at(workspace->segments[i], (float)end);
            point = pose_point(pose_inverse(workspace->anchor), point);
            corner = glms_vec3_maxv(corner, xyz(point.x + 0.08F, point.y, fminf(point.z, -0.3F)));
        }
    }
    return pose_compose(workspace->anchor, pose_at(corner, 0, 0));
}

static LegendDesc legend_for(const ImaxesColumn *column, LegendKind kind) {
    return (LegendDesc){.kind = kind,
                        .title = column->data->name,
                        .width_m = BINDING_CARD.right - 2 * margin_m,
                        .text_m = text_m,
                        .text_colour = rgb(THEME_TEXT)};
}

static LegendDesc colour_legend(const Sketch *sketch, const ImaxesMarkStyle *style) {
    const ImaxesColumn *column = style->colour;
    Names levels = column->data->levels;
    LegendDesc legend = legend_for(column, levels.count > 0 ? LEGEND_CATEGORIES : LEGEND_RAMP);
    legend.colours = (LegendColours){.range = column->domain, .palette = style->palette};
    legend.bar = (LegendBar){.length_m = 0.11F, .whole_numbers = column->discrete};
    legend.categories.names = levels.items;
    legend.categories.colours = style->block.colours;
    legend.categories.count = levels.count;
    legend.missing.name = column->has_missing ? imaxes_say(sketch, IMAXES_PHRASE_MISSING) : NULL;
    legend.missing.colour = style->block.missing;
    return legend;
}

static float point_diameter_m(const void *context, double value) {
    const ImaxesMarkStyle *style = context;
    float share = (float)imaxes_column_share(style->size, value);
    return style->block.point_m * sqrtf(glm_lerpc(LEAST_POINT_AREA, GREATEST_POINT_AREA, share));
}

static LegendDesc size_legend(const ImaxesMarkStyle *style) {
    LegendDesc legend = legend_for(style->size, LEGEND_SIZES);
    legend.sizes.range = style->size->extent;
    legend.sizes.diameter_m = point_diameter_m;
    legend.sizes.context = style;
    return legend;
}

static void draw_line(Sketch *sketch, ImaxesPhrase phrase, bool bold, float y, TextStyle ink) {
    ink.downward = 0.5F;
    sketch_fitted_text(sketch, imaxes_say(sketch, phrase), bold, BINDING_CARD.right - 2 * margin_m,
                       (vec2s){{margin_m, y}}, ink);
}

/* `top_left` is in the world. */
static void draw_panel(Sketch *sketch, Pose top_left, LegendDesc *legends, size_t count,
                       bool generated) {
    float height_m = generated ? note_height_m : 0;
    for (size_t i = 0; i < count; i++)
        height_m += legend_height_m(&legends[i]);
    if (height_m == 0)
        return;
    sketch->plane = top_left;
    sketch_box(sketch, (Box){0, -height_m - margin_m, BINDING_CARD.right, 0}, margin_m, 0,
               rgb(THEME_PANEL));
    float y = -margin_m / 2;
    for (size_t i = 0; i < count; i++) {
        legends[i].top_left = (vec2s){{margin_m, y}};
        y -= legend_draw(sketch, &legends[i]);
    }
    if (generated)
        draw_line(
            sketch, IMAXES_PHRASE_GENERATED, false, y - note_height_m / 2,
            (TextStyle){.size_m = text_m, .colour = rgb(THEME_QUIET_TEXT), .incidental = true});
}

/* `legend` is NULL if nothing is bound. Returns the card's height. */
static float draw_card(Sketch *sketch, Pose top_left, ImaxesPhrase name, LegendDesc *legend) {
    Box card = BINDING_CARD;
    if (legend)
        card.bottom = fminf(card.bottom, -card_heading_m - legend_height_m(legend) - margin_m / 2);
    sketch->plane = top_left;
    sketch_box(sketch, card, margin_m, 0, rgb(THEME_PANEL));
    draw_line(sketch, name, true, -0.018F,
              (TextStyle){.size_m = 1.15F * text_m, .colour = rgb(THEME_TEXT)});
    draw_line(sketch, legend ? IMAXES_PHRASE_HOW_TO_CLEAR : IMAXES_PHRASE_HOW_TO_BIND, false,
              -0.038F, (TextStyle){.size_m = text_m, .colour = rgb(THEME_QUIET_TEXT)});
    if (legend) {
        legend->top_left = (vec2s){{margin_m, -card_heading_m}};
        legend_draw(sketch, legend);
    } else {
        Box empty = {margin_m, card.bottom + margin_m, card.right - margin_m,
                     -card_heading_m - 0.004F};
        sketch_box(sketch, empty, margin_m / 2, 0.0015F, rgb(THEME_CHART));
    }
    return -card.bottom;
}

void imaxes_draw_legends(Sketch *sketch, Pose top_left, const ImaxesBindings *bindings,
                         const ImaxesMarkStyle *style, bool generated) {
    LegendDesc legends[BINDING_COUNT];
    size_t count = 0;
    if (style->colour)
        legends[count++] = colour_legend(sketch, style);
    if (style->size)
        legends[count++] = size_legend(style);
    if (!bindings->by_hand) {
        draw_panel(sketch, top_left, legends, count, generated);
        return;
    }
    draw_card(sketch, bindings->cards[BINDING_SIZE], IMAXES_PHRASE_SIZE,
              style->size ? &legends[count - 1] : NULL);
    float height_m =
        draw_card(sketch, top_left, IMAXES_PHRASE_COLOUR, style->colour ? &legends[0] : NULL);
    draw_panel(sketch, pose_compose(top_left, pose_at(xyz(0, -height_m - margin_m, 0), 0, 0)), NULL,
               0, generated);
}
