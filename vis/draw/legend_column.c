#include "vis/draw/legend_column.h"

#include <assert.h>
#include <math.h>

/* The shader interpolates along each segment, and every stop of a palette is at a segment's end. */
enum { RAMP_SEGMENTS = 16 };
enum { VERTICES_PER_SEGMENT = 6 * 24 * 3 }; /* two caps and a side, each of 24 quads */

/* Mirrors the struct of shaders/common/legend_column.vert. */
typedef struct {
    Vec3 foot;
    float lit;
    vec4s run, wide, deep;
    Colour foot_colour, tip_colour;
} ColumnSegment;

static const BatchKind segments = {
    .program = {"common/legend_column.vert", "common/legend_column.frag"},
    .pass = PASS_SOLID,
    .item_size = sizeof(ColumnSegment),
    .vertices_per_item = VERTICES_PER_SEGMENT};

void legend_columns_begin(DrawBatch *columns, Graphics *graphics) {
    batch_begin(columns, &segments, graphics);
}

/* `from` and `to` are shares of the column's length. */
static void add_segment(DrawBatch *columns, const LegendColumnDesc *desc, float from, float to,
                        Colour from_colour, Colour to_colour) {
    Vec3 run = glms_vec3_sub(desc->tip, desc->foot);
    batch_add(columns, &(ColumnSegment){.foot = along(desc->foot, run, from),
                                        .lit = desc->plain ? 1.0F : 0,
                                        .run = glms_vec4(glms_vec3_scale(run, to - from), 0),
                                        .wide = glms_vec4(desc->wide, 0),
                                        .deep = glms_vec4(desc->deep, 0),
                                        .foot_colour = from_colour,
                                        .tip_colour = to_colour});
}

static float share_of(Range range, double value) {
    return (float)fmin(fmax((value - range.low) / (range.high - range.low), 0), 1);
}

static void add_classes(DrawBatch *columns, const LegendColumnDesc *desc) {
    const Classes *classes = desc->colours.classes;
    Range range = desc->colours.range;
    for (size_t i = 0; i < classes->count; i++) {
        float from = i > 0 ? share_of(range, classes->breaks[i]) : 0;
        float to = i + 1 < classes->count ? share_of(range, classes->breaks[i + 1]) : 1;
        Colour colour = legend_colour_at(&desc->colours, (float)classes_shade(classes, i));
        if (to > from)
            add_segment(columns, desc, from, to, colour, colour);
    }
}

static void add_ramp(DrawBatch *columns, const LegendColumnDesc *desc) {
    Colour below = legend_colour_at(&desc->colours, 0);
    for (int i = 0; i < RAMP_SEGMENTS; i++) {
        float to = (float)(i + 1) / RAMP_SEGMENTS;
        Colour above = legend_colour_at(&desc->colours, to);
        add_segment(columns, desc, (float)i / RAMP_SEGMENTS, to, below, above);
        below = above;
    }
}

void legend_columns_add(DrawBatch *columns, const LegendColumnDesc *desc) {
    assert(columns->kind == &segments && !desc->colours.share_of);
    if (desc->plain)
        add_segment(columns, desc, 0, 1, *desc->plain, *desc->plain);
    else if (desc->colours.classes && desc->colours.classes->count > 0)
        add_classes(columns, desc);
    else
        add_ramp(columns, desc);
}
