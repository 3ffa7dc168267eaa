#include "vis/imaxes/draw_shelf.h"

#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"
#include "vis/draw/ticks.h"
#include "vis/imaxes/draw_axes.h"
#include "vis/imaxes/mark_style.h"

static const float longest_bar_m = 0.07F;

/* `foot` is the start of the axis, in the sketch's plane. */
static void draw_histogram(Sketch *sketch, const ImaxesAxis *axis, Vec3 foot, float length_m) {
    const ImaxesColumn *column = axis->column;
    size_t largest_count = 1;
    for (size_t bin = 0; bin < column->bins; bin++)
        largest_count = column->counts[bin] > largest_count ? column->counts[bin] : largest_count;
    for (size_t bin = 0; bin < column->bins; bin++) {
        float edges[2];
        for (size_t i = 0; i < 2; i++) {
            double share = ((double)bin + (i ? 0.92 : 0.08)) / (double)column->bins;
            edges[i] =
                foot.y + length_m * imaxes_axis_place(axis, imaxes_column_value(column, share));
        }
        float left = foot.x + 0.004F;
        float bar_m = longest_bar_m * (float)column->counts[bin] / (float)largest_count;
        sketch_fill(sketch, (Box){left, edges[0], left + bar_m, edges[1]}, rgb(IMAXES_MARK_COLOUR));
    }
}

/* To the left of the axis, in `room_m`. */
static void draw_ends(Sketch *sketch, const ImaxesAxis *axis, Vec3 foot, float length_m,
                      float room_m) {
    AxisEnds ends = imaxes_axis_ends(axis);
    /* A long number shrinks to fit. It has its full size once the axis is taken. */
    TextStyle ink = {.size_m = 0.0125F,
                     .colour = rgb(THEME_QUIET_TEXT),
                     .across = 1,
                     .downward = 0.5F,
                     .incidental = true};
    for (size_t i = 0; i < ends.count; i++) {
        vec2s at = {{foot.x - 0.006F, foot.y + length_m * imaxes_axis_place(axis, ends.values[i])}};
        sketch_fitted_text(sketch, tick_format(ends.values[i], ends.precision, false).chars, false,
                           room_m, at, ink);
    }
}

void imaxes_draw_shelf(Sketch *sketch, const ImaxesWorkspace *workspace) {
    const ImaxesShelf *shelf = &workspace->shelf;
    if (shelf->count == 0)
        return;
    Box board = shelf->board;
    sketch->plane = shelf->pose;
    sketch_box(sketch, (Box){board.left - 0.02F, board.bottom, board.right + 0.006F, board.top},
               0.012F, 0, rgb(THEME_PANEL));
    TextStyle ink = {
        .size_m = 0.0135F, .colour = rgb(THEME_TEXT), .across = 0.5F, .downward = 0.5F};
    for (size_t i = 0; i < shelf->count; i++) {
        const ImaxesAxis *axis = &workspace->axes[MAX_AXES + i];
        AxisSegment segment = workspace->segments[MAX_AXES + i];
        Box slot = imaxes_shelf_slot(shelf, i);
        imaxes_draw_rod(sketch, segment, 0.0024F, rgb(IMAXES_AXIS_COLOUR));
        Vec3 foot = pose_point(pose_inverse(shelf->pose), segment.start);
        float length_m = glms_vec3_norm(axis_segment_span(segment));
        draw_histogram(sketch, axis, foot, length_m);
        draw_ends(sketch, axis, foot, length_m, foot.x - slot.left + 0.012F);
        sketch_fitted_text(sketch, axis->column->data->name, true, slot.right - slot.left - 0.008F,
                           (vec2s){{(slot.left + slot.right) / 2, slot.top - 0.026F}}, ink);
    }
}
