#include "vis/honeycomb/draw_panel.h"

#include "vis/draw/axis.h"
#include "vis/draw/legend.h"
#include "vis/draw/notice.h"
#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"

#include <math.h>

enum { PHRASE_POINTS, PHRASE_SLOPE, PHRASE_GENERATED };
const char *const honeycomb_phrases[] = {"Points", "Slope", "Generated points", NULL};

enum { FRAME_COLOUR = 0x7D8591, NOTE_COLOUR = 0x535B68 };

static const float text_size = 0.021F;    /* as a share of the plot's width */
static const float max_label_ems = 5;     /* a longer label ends in an ellipsis */
static const float above_tile_m = 0.001F; /* so that a tile does not hide what is drawn on it */

static const char *phrase(const Sketch *sketch, size_t index) {
    return graphics_translate(sketch->quads.graphics, honeycomb_phrases[index]);
}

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
                                 .offset_m = 0.11F * width_m},
                       .style = style};
    axis_draw(sketch, &x_axis);
    axis_draw(sketch, &y_axis);
}

static Colour colour_at_share(const void *layout, float share) {
    return honeycomb_colour(layout, share);
}

/* Rounding can put the lowest tick just below the range, where it would have no square root. */
static float share_of_tick(const void *context, double value) {
    const HoneycombLayout *layout = context;
    return honeycomb_share(layout, fmax(value, layout->tiles.range.low));
}

static void add_legend(Sketch *sketch, const HoneycombLayout *layout) {
    float width_m = layout->width_m;
    const char *name = layout->tiles.plot.value_name;
    LegendDesc legend = {
        .kind = LEGEND_RAMP,
        .title = *name ? name : phrase(sketch, PHRASE_POINTS),
        .width_m = 0.11F * width_m,
        .text_m = text_size * width_m,
        .text_colour = rgb(HONEYCOMB_TEXT_COLOUR),
        .colours = {.range = layout->tiles.range,
                    .colour_at = colour_at_share,
                    .share_of = share_of_tick,
                    .context = layout},
        .bar = {.length_m = glm_clamp(1.7F * layout->half_size.y, 0.26F * width_m, 0.5F * width_m),
                .thickness_m = 0.022F * width_m,
                .outlined = true,
                .title_beside = true,
                .background = rgb(HONEYCOMB_PANEL_COLOUR), /* which shows through amber tiles */
                .whole_numbers = layout->tiles.points.count > 0}};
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
    sketch_box(sketch, box_around(0, 0, 2 * layout->half_size.x, 2 * layout->half_size.y), 0,
               0.0015F * width_m, rgb(FRAME_COLOUR));
    add_axes(sketch, layout);
    add_legend(sketch, layout);
    if (layout->generated)
        sketch_text(sketch, phrase(sketch, PHRASE_GENERATED), panel.right - 0.02F * width_m,
                    panel.bottom + 0.012F * width_m,
                    (TextStyle){.size_m = 0.016F * width_m,
                                .colour = rgb(NOTE_COLOUR),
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

void honeycomb_add_labels(Sketch *sketch, const HoneycombLayout *layout) {
    const HoneycombTiles *tiles = &layout->tiles;
    if (!tiles->labels)
        return;
    const Label *labels = laid_out_labels(tiles, sketch->quads.graphics);
    TextMeter *meter = &sketch->quads.graphics->text_meter;
    Vec3 viewer = meter->viewer;
    meter->viewer = pose_point(pose_inverse(layout->pose), viewer);
    for (size_t tile = 0; tile < tiles->count; tile++) {
        const Label *label = &labels[tile];
        if (label->glyphs.count == 0 || !honeycomb_tile_is_drawn(tiles, tile))
            continue;
        Colour under = honeycomb_colour(layout, honeycomb_share(layout, tiles->value[tile]));
        bool light = 0.3F * under.x + 0.6F * under.y + 0.1F * under.z > 0.55F;
        sketch->plane =
            pose_at(along(honeycomb_tile_top(layout, tile), xyz(0, 0, 1), above_tile_m), 0, 0);
        sketch_label(sketch, label, 0, 0,
                     (TextStyle){.size_m = honeycomb_tile_width_m(layout) *
                                           fminf(0.3F, 0.85F / label->width),
                                 .colour = rgb(light ? HONEYCOMB_TEXT_COLOUR : 0xFFFFFF),
                                 .across = 0.5F,
                                 .downward = 0.5F});
    }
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
    float line_m = glm_clamp(0.0066F * layout->width_m, 0.06F * tile_m, 0.18F * tile_m);
    float radius_m = 2 * (float)HEX_CORNER * (tile_m / 2 - line_m);
    float first_deg = layout->tiles.plot.grid.flat_top ? 0 : 30;
    Vec3 top = honeycomb_tile_top(layout, tile);
    /* With depth, the side of a diamond has risen by this much where the outline crosses it. */
    top.z += above_tile_m + (layout->diamond && layout->height_m > 0 ? 2.4F * line_m : 0);
    Vec3 corners[6];
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        float angle = glm_rad(first_deg + 60 * (float)i);
        corners[i] =
            pose_point(layout->pose, along(top, xyz(cosf(angle), sinf(angle), 0), radius_m));
    }
    sketch->plane = layout->pose;
    marker_draw_polygon(sketch, corners, COUNT_OF(corners), line_m, state);
}

void honeycomb_add_markers(Sketch *sketch, const HoneycombLayout *layout, const Picker *picker) {
    const size_t marked[] = {picker->pointed, picker->picked, picker->truth};
    for (size_t i = 0; i < COUNT_OF(marked); i++)
        if (honeycomb_tile_is_drawn(&layout->tiles, marked[i]))
            add_marker(sketch, layout, marked[i], picker_marker_state(picker, marked[i]));
}

void honeycomb_add_details(Sketch *sketch, const HoneycombLayout *layout, size_t tile,
                           Vec3 viewer) {
    const HoneycombTiles *tiles = &layout->tiles;
    Vec3 top = pose_point(layout->pose, honeycomb_tile_top(layout, tile));
    NumberText value = tick_format(tiles->value[tile], 1, false);
    NumberText slope = tick_format(tiles->points.count > 0 ? tiles->slope[tile] : 0, 0.1, false);
    NoticeRow slope_row = {.text = phrase(sketch, PHRASE_SLOPE), .value = slope.chars};
    Notice notice = {.text = phrase(sketch, PHRASE_POINTS), .value = value.chars};
    if (tiles->points.count > 0) {
        notice.rows = &slope_row;
        notice.row_count = 1;
    } else {
        const char *label = label_of_tile(tiles, tile);
        notice.text = *label ? label : tiles->plot.value_name;
        snprintf(value.chars, sizeof value.chars, "%g", tiles->value[tile]);
    }
    notice_add_above(sketch, &notice, top, viewer);
}
