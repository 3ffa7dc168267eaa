/* What the colours, the hatching, the dots and the lines on a terrain stand for. */
#include "vis/terrain/pen.h"

/* As in shaders/terrain/surface.frag. */
enum { BARE = 0x9E9E9E, INK = 0x282828, HATCH = 0x616161, LINE = 0x005A64, CASING = 0xEDEDED };
enum { RAMP_SLICES = 96 };

/* The numbers shrink together, until the widest fits. */
static void add_breaks(Pen pen, const Classes *classes, Range range, float down, float width) {
    float each = width / (float)classes->count;
    double step = step_for(classes, range);
    NumberText numbers[MAX_CLASSES + 1];
    float size = 1;
    for (size_t i = 0; i <= classes->count; i++) {
        numbers[i] =
            isfinite(classes->breaks[i]) ? number_text(classes->breaks[i], step) : (NumberText){""};
        float ems = annotate_label(pen.sketch->quads.graphics, numbers[i].chars, false, 40)->width;
        size = fminf(size, fminf(0.82F * each, 3.4F) / fmaxf(ems, 1));
    }
    for (size_t i = 0; i <= classes->count; i++) {
        float at = INSET_EMS + each * (float)i;
        pen_rule(pen, at - 0.04F, down, 0.08F, 0.35F, THEME_TEXT);
        annotate_text(pen.sketch, numbers[i].chars, (pen.left + at) * pen.em,
                      -(down + 1.05F) * pen.em,
                      (Ink){size * pen.em, rgb(THEME_TEXT), false, 0.5F, 0.5F});
    }
}

static void add_colours(Pen pen) {
    const TerrainModel *model = pen.model;
    const Classes *classes = &model->summary.classes[model->classes];
    bool classed = model->classes != CLASSES_NONE;
    float width = HALF_EMS - 2 * INSET_EMS;
    float used =
        pen_text(pen, pen_say(pen, model->classes), HALF_EMS, 0.5F, (Fit){1, 8, .quiet = true});
    pen_text(pen, model->terrain.themes[THEME_COLOURED].label, 0, 0.5F,
             (Fit){0, HALF_EMS - used - 1, true});
    size_t count = classed ? classes->count : RAMP_SLICES;
    float each = width / (float)count;
    for (size_t i = 0; i < count; i++)
        sketch_fill(pen.sketch, pen_box(pen, INSET_EMS + each * (float)i, 1.6F, each, 1.6F),
                    classed ? terrain_model_class_colour(model, i)
                            : palette_at(model->palette, ((float)i + 0.5F) / RAMP_SLICES));
    if (classed)
        add_breaks(pen, classes, model->summary.range, 3.2F, width);
    else
        pen_ticks(pen, INSET_EMS, 3.2F, width);
}

/* The part inside a box of the line that rises to the right from (x, bottom). */
static void add_hatch_line(Pen pen, Box box, float x, float width_m) {
    float from = fmaxf(box.left - x, 0);
    float to = fminf(box.right - x, box.top - box.bottom);
    if (to <= from)
        return;
    Pose plane = pen.sketch->plane;
    Vec3 middle = xyz(x + (from + to) / 2, box.bottom + (from + to) / 2, 0);
    pen.sketch->plane = pose_compose(plane, (Pose){middle, glms_quatv(GLM_PI_4f, xyz(0, 0, 1))});
    sketch_box(pen.sketch, box_around(0, 0, (to - from) * GLM_SQRT2f, width_m), 0, 0, rgb(HATCH));
    pen.sketch->plane = plane;
}

static void add_hatches(Pen pen) {
    static const float width = 10.5F;
    const TerrainModel *model = pen.model;
    const Classes *classes = &model->summary.hatches;
    pen_text(pen, model->terrain.themes[THEME_HATCHED].label, 0, 6.3F, (Fit){0, width + 2, true});
    float pitch_m = HATCH_PITCH_M * model->width_m;
    for (size_t i = 0; i < HATCH_CLASSES; i++) {
        float each = width / HATCH_CLASSES;
        Box box = pen_box(pen, INSET_EMS + each * (float)i + 0.04F, 7.4F, each - 0.08F, 1.6F);
        sketch_box(pen.sketch, box, 0, 0, rgb(CASING));
        float step_m = GLM_SQRT2f * pitch_m * (float)(1 << (HATCH_CLASSES - 1 - i));
        for (int k = 0; step_m * (float)k < (each + 1.6F) * pen.em; k++)
            add_hatch_line(pen, box, box.right - step_m * (float)k, 0.18F * pitch_m);
    }
    add_breaks(pen, classes, (Range){classes->breaks[0], classes->breaks[HATCH_CLASSES]}, 9, width);
}

static void add_keys(Pen pen) {
    const TerrainModel *model = pen.model;
    float x = model->hatching ? 14 : INSET_EMS;
    float down = 6.3F;
    Fit style = {0, HALF_EMS - x - 2.2F};
    if (model->summary.has_empty) {
        pen_rule(pen, x, down - 0.55F, 1.6F, 1.1F, BARE);
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 5; column++)
                sketch_box(pen.sketch,
                           pen_box(pen, x + 0.15F + 0.3F * (float)column,
                                   down - 0.35F + 0.3F * (float)row, 0.1F, 0.1F),
                           0.05F * pen.em, 0, rgb(INK));
        pen_text(pen, pen_say(pen, NO_DATA), x + 2.2F, down, style);
        down += 1.8F;
    }
    if (model->lines) {
        pen_rule(pen, x, down - 0.14F, 1.6F, 0.28F, CASING);
        pen_rule(pen, x, down - 0.07F, 1.6F, 0.14F, LINE);
        pen_text(pen, model->terrain.lines_label, x + 2.2F, down, style);
    }
    if (model->terrain.dataset->generated)
        pen_text(pen, pen_say(pen, GENERATED), HALF_EMS, 10.05F, (Fit){1, 7, .quiet = true});
}

void pen_legend(Pen pen) {
    add_colours(pen);
    if (pen.model->hatching)
        add_hatches(pen);
    add_keys(pen);
}
