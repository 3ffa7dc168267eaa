/* The two boards that stand still: the shelf, and the legend beside it. */
#include "vis/imaxes/dress.h"

#include "vis/draw/theme.h"

#include <math.h>

static const float text_m = 0.0135F;
static const float line_m = 0.021F;
static const float margin_m = 0.012F;
static const float legend_m = 0.15F; /* its width */
static const float ramp_m = 0.125F;
enum { SIZES = 5 };

static void add_shelved(Sketch *sketch, const Workspace *workspace, size_t index) {
    const Axis *axis = &workspace->axes[MAX_AXES + index];
    const Column *column = axis->column;
    Stick stick = workspace->sticks[MAX_AXES + index];
    Box slot = shelf_slot(&workspace->shelf, index);
    Vec3 foot = pose_point(pose_inverse(sketch->plane), stick.start);
    float length_m = glms_vec3_norm(stick_span(stick));
    dress_rod(sketch, stick, 0.0024F, rgb(AXIS_COLOUR));
    size_t most = 1;
    for (size_t bin = 0; bin < column->bins; bin++)
        most = column->counts[bin] > most ? column->counts[bin] : most;
    for (size_t bin = 0; bin < column->bins; bin++) {
        float edges[2];
        for (size_t i = 0; i < 2; i++) {
            double share = ((double)bin + (i ? 0.92 : 0.08)) / (double)column->bins;
            edges[i] = foot.y + length_m * axis_place(axis, column_value(column, share));
        }
        float width_m = 0.07F * (float)column->counts[bin] / (float)most;
        sketch_fill(sketch, (Box){foot.x + 0.004F, edges[0], foot.x + 0.004F + width_m, edges[1]},
                    rgb(PLAIN_COLOUR));
    }
    annotate_fitted(sketch, column->attribute->name, true, slot.right - slot.left - 0.008F,
                    (vec2s){{(slot.left + slot.right) / 2, slot.top - 0.026F}},
                    (Ink){text_m, rgb(THEME_TEXT), false, 0.5F, 0.5F});
}

void dress_shelf(Sketch *sketch, const Workspace *workspace) {
    const Shelf *shelf = &workspace->shelf;
    if (shelf->count == 0)
        return;
    Box board = shelf->board;
    sketch->plane = shelf->pose;
    sketch_box(sketch, (Box){board.left - 0.006F, board.bottom, board.right + 0.006F, board.top},
               margin_m, 0, rgb(THEME_PANEL));
    for (size_t i = 0; i < shelf->count; i++)
        add_shelved(sketch, workspace, i);
}

/* Moves `y` down past it. */
static void add_line(Sketch *sketch, const char *text, float x, float *y, bool bold,
                     uint32_t colour) {
    annotate_fitted(sketch, text, bold, legend_m - x - margin_m, (vec2s){{x, *y - line_m / 2}},
                    (Ink){text_m, rgb(colour), false, 0, 0.5F});
    *y -= line_m;
}

static void add_key(Sketch *sketch, const char *text, float *y, float size_m, Colour colour) {
    sketch_box(sketch, box_around(margin_m + 0.007F, *y - line_m / 2, size_m, size_m), size_m / 2,
               0, colour);
    add_line(sketch, text, margin_m + 0.02F, y, false, THEME_TEXT);
}

static void add_colours(Sketch *sketch, const Paint *paint, float *y) {
    const DataColumn *attribute = paint->colour->attribute;
    add_line(sketch, attribute->name, margin_m, y, true, THEME_TEXT);
    for (size_t i = 0; i < attribute->levels.count && i < MAX_BINS; i++)
        add_key(sketch, attribute->levels.items[i], y, 0.011F, paint->block.colours[i]);
    if (attribute->levels.count == 0) {
        annotate_scale(
            sketch, (Box){margin_m, *y - ramp_m + 0.008F, margin_m + 0.014F, *y - 0.008F},
            paint->palette, paint->colour->domain, (Ink){0.9F * text_m, rgb(THEME_TEXT)});
        *y -= ramp_m;
    }
    if (paint->colour->has_missing)
        add_key(sketch, graphics_say(sketch->quads.graphics, imaxes_phrases[PHRASE_MISSING]), y,
                0.011F, paint->block.missing);
}

static Ticks size_ticks(const Column *column) {
    return column->extent.low <= column->extent.high ? ticks_within(column->extent, SIZES)
                                                     : (Ticks){0};
}

/* shaders/imaxes/point.vert has the same sizes. */
static void add_sizes(Sketch *sketch, const Paint *paint, float *y) {
    add_line(sketch, paint->size->attribute->name, margin_m, y, true, THEME_TEXT);
    Ticks ticks = size_ticks(paint->size);
    for (size_t i = 0; i < ticks.count; i++) {
        float share = (float)column_share(paint->size, ticks_value(ticks, i));
        add_key(sketch, ticks_text(ticks, i).chars, y,
                paint->block.point_m * sqrtf(glm_lerpc(0.25F, 4, share)), rgb(THEME_TEXT));
    }
}

static float legend_height_m(const Paint *paint, bool generated) {
    size_t lines = generated + (paint->size ? 1 + size_ticks(paint->size).count : 0);
    if (!paint->colour)
        return line_m * (float)lines;
    size_t levels = paint->colour->attribute->levels.count;
    return line_m * (float)(lines + 1 + levels + paint->colour->has_missing) +
           (levels ? 0 : ramp_m);
}

void dress_legend(Sketch *sketch, Pose top_left, const Paint *paint, bool generated) {
    float height_m = legend_height_m(paint, generated);
    if (height_m == 0)
        return;
    sketch->plane = top_left;
    sketch_box(sketch, (Box){0, -height_m - margin_m, legend_m, 0}, margin_m, 0, rgb(THEME_PANEL));
    float y = -margin_m / 2;
    if (paint->colour)
        add_colours(sketch, paint, &y);
    if (paint->size)
        add_sizes(sketch, paint, &y);
    if (generated)
        add_line(sketch, graphics_say(sketch->quads.graphics, imaxes_phrases[PHRASE_GENERATED]),
                 margin_m, &y, false, THEME_QUIET_TEXT);
}
