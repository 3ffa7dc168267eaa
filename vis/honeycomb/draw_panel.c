#include "vis/honeycomb/draw_panel.h"

#include "vis/draw/axis.h"
#include "vis/draw/legend.h"
#include "vis/draw/notice.h"
#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"
#include "vis/honeycomb/draw_tiles.h"
#include "vis/honeycomb/phrases.h"

#include <math.h>

enum { FRAME_COLOUR = 0x7D8591 };

static const float text_size = 0.021F;    /* as a share of the plot's width */
static const float max_label_ems = 5;     /* a longer label ends in an ellipsis */
static const float above_tile_m = 0.001F; /* so that a tile does not hide what is drawn on it */

static void add_axes(Sketch *sketch, const HoneycombLayout *layout) {
    float width_m = layout->width_m;
    vec2s half = layout->half_size;
    float y_of_high = half.y * layout->y_sign;
    Point low = honeycomb_to_data(layout, (vec2s){{-half.x, -y_of_high}});
    Point high = honeycomb_to_data(layout, (vec2s){{half.x, y_of_high}});
    AxisStyle style = axis_style(text_size * width_m, rgb(HONEYCOMB_TEXT_COLOUR));
    AxisDesc x_axis = {.from = xyz(-half.x, -half.y, 0),
                       .to = xyz(half.x, -half.y, 0),
                       .outward = xyz(0, -1, 0),
                       .range = {low.x, high.x},
                       .ticks = {.max_count = (size_t)fmaxf(2, 2 * half.x / width_m / 0.12F)},
                       .title = {.text = layout->tiles.plot.x_name,
                                 .room_m = fmaxf(2 * half.x, 0.3F * width_m),
                                 .offset_m = 0.06F * width_m},
                       .style = style};
    AxisDesc y_axis = {.from = xyz(-half.x, -y_of_high, 0),
                       .to = xyz(-half.x, y_of_high, 0),
                       .outward = xyz(-1, 0, 0),
                       .range = {low.y, high.y},
                       .ticks = {.max_count = (size_t)fmaxf(2, 2 * half.y / width_m / 0.08F)},
                       .title = {.text = layout->tiles.plot.y_name,
                                 .room_m = fmaxf(2 * half.y, 0.3F * width_m),
                                 .offset_m = 0.1F * width_m},
                       .style = style};
    axis_draw(sketch, &x_axis);
    axis_draw(sketch, &y_axis);
}

/* An amber class is shown with the opacity of the value in its middle. */
static Colour colour_at_share(const void *context, float on_palette) {
    const HoneycombLayout *layout = context;
    const Classes *classes = &layout->classes;
    if (classes->count == 0)
        return honeycomb_colour(layout, on_palette, on_palette);
    const double *breaks = &classes->breaks[lroundf(on_palette * (float)(classes->count - 1))];
    double middle = (fmax(breaks[0], layout->range.low) + fmin(breaks[1], layout->range.high)) / 2;
    return honeycomb_colour(layout, on_palette, honeycomb_share(layout, middle));
}

static float share_of_tick(const void *layout, double value) {
    return honeycomb_share(layout, value);
}

static bool has_context_tiles(const HoneycombTiles *tiles) {
    for (size_t i = 0; tiles->context && i < tiles->count; i++)
        if (tiles->context[i] > 0)
            return true;
    return false;
}

static void add_legend(Sketch *sketch, const HoneycombLayout *layout) {
    float width_m = layout->width_m;
    const char *name = layout->tiles.plot.value_name;
    LegendDesc legend = {
        .kind = layout->classes.count > 0 ? LEGEND_CLASSES : LEGEND_RAMP,
        .title = *name ? name : honeycomb_phrase(sketch, PHRASE_POINTS),
        .width_m = 0.11F * width_m,
        .text_m = text_size * width_m,
        .text_colour = rgb(HONEYCOMB_TEXT_COLOUR),
        .colours = {.range = layout->range,
                    .classes = &layout->classes,
                    .colour_at = colour_at_share,
                    .share_of = share_of_tick,
                    .context = layout},
        .bar = {.length_m = glm_clamp(1.7F * layout->half_size.y, 0.26F * width_m, 0.5F * width_m),
                .thickness_m = 0.022F * width_m,
                .outlined = true,
                .title_beside = true,
                .background = rgb(HONEYCOMB_PANEL_COLOUR), /* which shows through amber tiles */
                .whole_numbers = layout->tiles.points.count > 0}};
    if (has_context_tiles(&layout->tiles)) {
        legend.missing.name = honeycomb_phrase(sketch, PHRASE_NO_VALUE);
        legend.missing.colour = rgb(HONEYCOMB_CONTEXT_COLOUR);
    }
    legend.top_left =
        (vec2s){{layout->half_size.x + 0.06F * width_m, legend_height_m(&legend) / 2}};
    legend_draw(sketch, &legend);
}

void honeycomb_add_panel(Sketch *sketch, const HoneycombLayout *layout, bool held) {
    float width_m = layout->width_m;
    Box panel = honeycomb_panel_box(layout);
    sketch->plane = pose_compose(layout->pose, pose_at(xyz(0, 0, -0.001F), 0, 0));
    sketch_box(sketch, panel, 0.015F * width_m, 0, rgb(HONEYCOMB_PANEL_COLOUR));
    if (held)
        sketch_box(sketch, panel, 0.015F * width_m, 0.005F * width_m, rgb(THEME_ACCENT));
    float line_m = 0.0015F * width_m; /* it lies outside the frame, which tiles may fill */
    sketch_box(
        sketch,
        box_around(0, 0, 2 * (layout->half_size.x + line_m), 2 * (layout->half_size.y + line_m)), 0,
        line_m, rgb(FRAME_COLOUR));
    if (layout->axes)
        add_axes(sketch, layout);
    if (!layout->scatter)
        add_legend(sketch, layout);
    if (layout->generated)
        sketch_text(sketch, honeycomb_phrase(sketch, PHRASE_GENERATED),
                    panel.right - 0.02F * width_m,
                    panel.bottom + layout->controls_m + 0.012F * width_m,
                    (TextStyle){.size_m = 0.016F * width_m,
                                .colour = rgb(HONEYCOMB_QUIET_COLOUR),
                                .incidental = true,
                                .across = 1,
                                .downward = 1});
}

/* Empty if the tile has none. */
static const char *label_of_tile(const HoneycombTiles *tiles, size_t tile) {
    const char *label = tiles->labels ? data_column_level(tiles->labels, tile) : NULL;
    return label ? label : "";
}

/* One for each tile. Laying out text is slow, so it is done only once for each dataset. */
static const Label *laid_out_labels(const HoneycombTiles *tiles, Graphics *graphics) {
    Label **labels = graphics_cached(graphics, tiles->labels, sizeof(Label *));
    if (*labels)
        return *labels;
    *labels = ARENA_NEW(&graphics->arena, Label, tiles->count);
    for (size_t tile = 0; tile < tiles->count; tile++)
        if (*label_of_tile(tiles, tile))
            label_lay_out_within(&(*labels)[tile], graphics->fonts, &graphics->arena,
                                 label_of_tile(tiles, tile), (LabelStyle){.bold = true},
                                 max_label_ems);
    return *labels;
}

/* A label lies in the middle of its tile, or under its picture. One that the frame would cut is
 * left out. */
static void add_label(Sketch *sketch, const HoneycombLayout *layout, size_t tile,
                      const Label *label) {
    float tile_m = honeycomb_tile_width_m(layout);
    bool under_picture = layout->picture_size > 0 && !isnan(layout->tiles.pictures[tile]);
    float size_m = tile_m * (under_picture ? fminf(0.18F, 0.55F / label->width)
                                           : fminf(0.3F, 0.85F / label->width));
    Vec3 at = along(honeycomb_tile_top(layout, tile), xyz(0, 0, 1), above_tile_m);
    if (under_picture)
        at.y += tile_m * (honeycomb_picture_rise(layout) - layout->picture_size / 2 - 0.1F);
    if (fabsf(at.x) + size_m * label->width / 2 > layout->half_size.x ||
        fabsf(at.y) + size_m / 2 > layout->half_size.y)
        return;
    Colour under = honeycomb_tile_colour(layout, tile);
    bool light = 0.3F * under.x + 0.6F * under.y + 0.1F * under.z > 0.55F;
    sketch->plane = pose_at(at, 0, 0);
    sketch_label(sketch, label, 0, 0,
                 (TextStyle){.size_m = size_m,
                             .colour = rgb(light ? HONEYCOMB_TEXT_COLOUR : 0xFFFFFF),
                             .across = 0.5F,
                             .downward = 0.5F});
}

void honeycomb_add_labels(Sketch *sketch, const HoneycombLayout *layout) {
    const HoneycombTiles *tiles = &layout->tiles;
    if (!tiles->labels)
        return;
    const Label *labels = laid_out_labels(tiles, sketch->quads.graphics);
    TextMeter *meter = &sketch->quads.graphics->text_meter;
    Vec3 viewer = meter->viewer;
    meter->viewer = pose_point(pose_inverse(layout->pose), viewer);
    for (size_t tile = 0; tile < tiles->count; tile++)
        if (labels[tile].glyphs.count > 0 && honeycomb_tile_is_drawn(tiles, tile))
            add_label(sketch, layout, tile, &labels[tile]);
    meter->viewer = viewer;
}

/* The camera is moved into the plot's frame, which looks the same as moving the labels out of it.
 */
void honeycomb_draw_labels(Sketch *sketch, const HoneycombLayout *layout) {
    if (sketch->quads.count == 0)
        return;
    Graphics *graphics = sketch->quads.graphics;
    View in_world = graphics->view;
    View in_plot = in_world;
    in_plot.pose = pose_compose(pose_inverse(layout->pose), in_world.pose);
    graphics_set_view(graphics, &in_plot);
    sketch_draw(sketch);
    graphics_set_view(graphics, &in_world);
}

/* The outline lies a little inside the tile's edge, clear of the task's red outline. */
static void add_marker(Sketch *sketch, const HoneycombLayout *layout, size_t tile,
                       MarkerState state) {
    float tile_m = honeycomb_tile_width_m(layout);
    float line_m =
        glm_clamp(0.0066F * layout->width_m, 0.06F * tile_m / (float)layout->zoom, 0.18F * tile_m);
    float radius_m = 2 * (float)HEX_CORNER * (tile_m / 2 - line_m);
    Vec3 top = honeycomb_tile_top(layout, tile);
    /* With depth, the side of a pyramid has risen by this much where the outline crosses it. */
    bool rises = layout->diamond && !layout->concave && layout->height_m > 0;
    top.z += above_tile_m + (rises ? 2.4F * line_m : 0);
    Vec3 corners[6];
    honeycomb_hexagon(layout, top, radius_m, corners);
    sketch->plane = layout->pose;
    marker_draw_polygon(sketch, corners, COUNT_OF(corners), line_m, state);
}

void honeycomb_add_markers(Sketch *sketch, const HoneycombLayout *layout, const Picker *picker) {
    const size_t marked[] = {picker->pointed, picker->picked, picker->truth};
    for (size_t i = 0; i < COUNT_OF(marked); i++)
        if (honeycomb_tile_is_in_view(layout, marked[i]))
            add_marker(sketch, layout, marked[i], picker_marker_state(picker, marked[i]));
}

void honeycomb_add_details(Sketch *sketch, const HoneycombLayout *layout, size_t tile,
                           Vec3 viewer) {
    const HoneycombTiles *tiles = &layout->tiles;
    Vec3 top = pose_point(layout->pose, honeycomb_tile_top(layout, tile));
    NumberText value = tick_format(tiles->points.count > 0 ? tiles->value[tile] : 0, 1, false);
    NumberText slope = tick_format(tiles->points.count > 0 ? tiles->slope[tile] : 0, 0.1, false);
    NoticeRow slope_row = {.text = honeycomb_phrase(sketch, PHRASE_SLOPE), .value = slope.chars};
    Notice notice = {.text = honeycomb_phrase(sketch, PHRASE_POINTS), .value = value.chars};
    if (tiles->points.count > 0) {
        notice.rows = &slope_row;
        notice.row_count = 1;
    } else {
        const char *label = label_of_tile(tiles, tile);
        notice.text = *label ? label : tiles->plot.value_name;
        snprintf(value.chars, sizeof value.chars, "%g", tiles->value[tile]);
        if (isnan(tiles->value[tile]))
            notice.value = honeycomb_phrase(sketch, PHRASE_NO_VALUE);
    }
    notice_add_above(sketch, &notice, top, viewer);
}
