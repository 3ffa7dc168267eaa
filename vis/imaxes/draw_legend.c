#include "vis/imaxes/draw_legend.h"

#include "vis/draw/legend.h"
#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"
#include "vis/imaxes/phrases.h"

#include <math.h>

static const float text_m = 0.0135F;
static const float note_height_m = 0.021F;
static const float margin_m = 0.012F;
static const float panel_width_m = 0.15F;

Pose imaxes_legend_pose(const ImaxesWorkspace *workspace) {
    const ImaxesShelf *shelf = &workspace->shelf;
    if (shelf->count > 0)
        return pose_compose(shelf->pose, pose_at(xyz(shelf->board.right + 0.018F, 0, 0), 0, 0));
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
                        .width_m = panel_width_m - 2 * margin_m,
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

/* shaders/imaxes/point.vert has the same sizes. */
static float point_diameter_m(const void *context, double value) {
    const ImaxesMarkStyle *style = context;
    float share = (float)imaxes_column_share(style->size, value);
    return style->block.point_m * sqrtf(glm_lerpc(0.25F, 4, share));
}

static LegendDesc size_legend(const ImaxesMarkStyle *style) {
    LegendDesc legend = legend_for(style->size, LEGEND_SIZES);
    legend.sizes.range = style->size->extent;
    legend.sizes.diameter_m = point_diameter_m;
    legend.sizes.context = style;
    return legend;
}

void imaxes_draw_legend(Sketch *sketch, Pose top_left, const ImaxesMarkStyle *style,
                        bool generated) {
    LegendDesc legends[2];
    size_t count = 0;
    if (style->colour)
        legends[count++] = colour_legend(sketch, style);
    if (style->size)
        legends[count++] = size_legend(style);
    float height_m = generated ? note_height_m : 0;
    for (size_t i = 0; i < count; i++)
        height_m += legend_height_m(&legends[i]);
    if (height_m == 0)
        return;
    sketch->plane = top_left;
    sketch_box(sketch, (Box){0, -height_m - margin_m, panel_width_m, 0}, margin_m, 0,
               rgb(THEME_PANEL));
    float y = -margin_m / 2;
    for (size_t i = 0; i < count; i++) {
        legends[i].top_left = (vec2s){{margin_m, y}};
        y -= legend_draw(sketch, &legends[i]);
    }
    if (generated)
        sketch_fitted_text(sketch, imaxes_say(sketch, IMAXES_PHRASE_GENERATED), false,
                           panel_width_m - 2 * margin_m, (vec2s){{margin_m, y - note_height_m / 2}},
                           (TextStyle){.size_m = text_m,
                                       .colour = rgb(THEME_QUIET_TEXT),
                                       .downward = 0.5F,
                                       .incidental = true});
}
