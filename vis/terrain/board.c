#include "vis/terrain/board.h"

#include "vis/annotate.h"
#include "vis/theme.h"
#include <string.h>

/* Lengths are in ems of its text, from the top left corner of the legend or the statistics. */
static const float em_m = 0.024F; /* for a model 1 m wide */
static const float legend_ems = 21;
static const float statistics_ems = 21;
static const float margin_ems = 1.2F;
static const float height_ems = 10.6F;
static const float pie_radius_ems = 2.7F;
static const float lean_deg = 10;

/* As in shaders/terrain_surface.frag. */
enum { BARE = 0x9E9E9E, INK = 0x282828, LINE = 0x19656C, CASING = 0xEDEDED };
enum { RAMP_SLICES = 96 };

enum { NO_DATA = CLASSIFICATIONS, GENERATED, AREAS, LEAST, MEDIAN, GREATEST, MEAN, SD };
const char *const board_phrases[] = {"Unclassed", "Equal intervals",
                                     "Quantiles", "Box plot",
                                     "No data",   "Generated values",
                                     "Areas",     "Min",
                                     "Median",    "Max",
                                     "Mean",      "SD",
                                     NULL};

typedef struct {
    const TerrainModel *model;
    Sketch *sketch;
    float em;
    float left; /* in ems from the board's middle */
} Pen;

static float half_width_ems(const TerrainModel *model) {
    return margin_ems +
           (legend_ems + (model->statistics ? statistics_ems + 2 * margin_ems : 0)) / 2;
}

/* Its origin is the middle of the top of what is written. */
static Pose plane_of(const TerrainModel *model) {
    Vec3 foot = xyz(0, terrain_model_half_size(model).y + 0.01F * model->width_m, model->relief_m);
    Pose hinge =
        pose_compose(model->pose, pose_at(foot, 0, fmaxf(model->start_tilt_deg - lean_deg, 0)));
    hinge.position =
        pose_point(hinge, xyz(0, (height_ems + margin_ems) * em_m * model->width_m, 0));
    return hinge;
}

Vec3 board_top(const TerrainModel *model) {
    return pose_point(plane_of(model), xyz(0, margin_ems * em_m * model->width_m, 0));
}

mat4s board_pie(const TerrainModel *model) {
    float em = em_m * model->width_m;
    Vec3 centre = xyz((margin_ems + pie_radius_ems) * em, -pie_radius_ems * em, 0);
    return glms_scale_uni(glms_translate(pose_matrix(plane_of(model)), centre),
                          pie_radius_ems * em);
}

bool board_faces(const TerrainModel *model, Vec3 viewer) {
    return pose_point(pose_inverse(plane_of(model)), viewer).z > 0;
}

static Box box_at(Pen pen, float x, float down, float width, float height) {
    x += pen.left;
    return (Box){x * pen.em, -(down + height) * pen.em, (x + width) * pen.em, -down * pen.em};
}

static void rule(Pen pen, float x, float down, float width, float height, uint32_t colour) {
    sketch_box(pen.sketch, box_at(pen, x, down, width, height), 0, 0, rgb(colour));
}

typedef struct {
    float across; /* 0 if it starts at x, 1 if it ends there */
    float room;
    bool bold, quiet;
} Style;

/* Centred on `down`. It shrinks a little to fit its room, and is then cut short. */
static float text(Pen pen, const char *words, float x, float down, Style style) {
    const Label *label =
        annotate_label(pen.sketch->quads.graphics, words, style.bold, style.room / 0.6F);
    float size = fminf(1, style.room / label->width);
    sketch_label(pen.sketch, label, (pen.left + x) * pen.em, -down * pen.em,
                 (Ink){size * pen.em, rgb(style.quiet ? THEME_QUIET_TEXT : THEME_TEXT), false,
                       style.across, 0.5F});
    return size * label->width;
}

static const char *say(Pen pen, size_t phrase) {
    return graphics_say(pen.sketch->quads.graphics, board_phrases[phrase]);
}

/* Rounded to the step's first digit, and in thousands or millions where that makes it shorter. */
static NumberText number_text(double value, double step) {
    static const char *const suffixes[] = {"", "k", "M", "G"};
    NumberText written;
    if (!(step > 1e-6 && step < 1e11 && fabs(value) < 1e9 * step)) {
        snprintf(written.chars, sizeof written.chars, "%.3g", value);
        return written;
    }
    size_t thousands = step >= 1000 ? (size_t)fmin(log10(1.001 * step) / 3, 3) : 0;
    double unit = pow(1000, (double)thousands);
    written = ticks_text((Ticks){value / unit, step / unit, 1}, 0);
    size_t length = strlen(written.chars);
    snprintf(written.chars + length, sizeof written.chars - length, "%s",
             text_equal(written.chars, "0") ? "" : suffixes[thousands]);
    return written;
}

/* Fine enough to tell breaks apart, even where most values lie close together. */
static double step_for(const Classes *classes, Range range) {
    double step = (range.high - range.low) / 100;
    for (size_t i = 0; i < classes->count; i++)
        if (classes->breaks[i + 1] - classes->breaks[i] > 1e-6 * (range.high - range.low))
            step = fmin(step, (classes->breaks[i + 1] - classes->breaks[i]) / 4);
    return pow(10, floor(log10(step)));
}

/* Round numbers under a scale that runs over the range of values. */
static void add_ticks(Pen pen, float x, float down, float width) {
    const Summary *summary = &pen.model->summary;
    Ticks ticks = ticks_within(summary->range, 6);
    for (size_t i = 0; i < ticks.count; i++) {
        double value = ticks_value(ticks, i);
        float at = x + width * summary_share(summary, value);
        rule(pen, at - 0.04F, down, 0.08F, 0.35F, THEME_TEXT);
        text(pen, number_text(value, ticks.step).chars, at, down + 1.05F, (Style){0.5F, 2.9F});
    }
}

/* Inside the strip, so that its ends have room for their numbers. */
static const float inset_ems = 0.8F;

static void add_breaks(Pen pen, const Classes *classes, Range range, float down, float width) {
    float each = width / (float)classes->count;
    double step = step_for(classes, range);
    for (size_t i = 0; i <= classes->count; i++) {
        float at = inset_ems + each * (float)i;
        rule(pen, at - 0.04F, down, 0.08F, 0.35F, THEME_TEXT);
        if (isfinite(classes->breaks[i]))
            text(pen, number_text(classes->breaks[i], step).chars, at, down + 1.05F,
                 (Style){0.5F, fminf(0.88F * each, 3.4F)});
    }
}

static void add_colours(Pen pen) {
    const TerrainModel *model = pen.model;
    const Classes *classes = &model->summary.classes[model->classes];
    bool classed = model->classes != CLASSES_NONE;
    float width = legend_ems - 2 * inset_ems;
    float used =
        text(pen, say(pen, model->classes), legend_ems, 0.5F, (Style){1, 8, .quiet = true});
    text(pen, model->terrain.themes[THEME_COLOURED].label, 0, 0.5F,
         (Style){0, legend_ems - used - 1, true});
    size_t count = classed ? classes->count : RAMP_SLICES;
    float each = width / (float)count;
    for (size_t i = 0; i < count; i++)
        sketch_fill(pen.sketch, box_at(pen, inset_ems + each * (float)i, 1.6F, each, 1.6F),
                    classed ? terrain_model_class_colour(model, i)
                            : palette_at(model->palette, ((float)i + 0.5F) / RAMP_SLICES));
    if (classed)
        add_breaks(pen, classes, model->summary.range, 3.2F, width);
    else
        add_ticks(pen, inset_ems, 3.2F, width);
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
    sketch_box(pen.sketch, box_around(0, 0, (to - from) * GLM_SQRT2f, width_m), 0, 0, rgb(INK));
    pen.sketch->plane = plane;
}

static void add_hatches(Pen pen) {
    static const float width = 10.5F;
    const TerrainModel *model = pen.model;
    const Classes *classes = &model->summary.hatches;
    text(pen, model->terrain.themes[THEME_HATCHED].label, 0, 6.3F, (Style){0, width + 2, true});
    float pitch_m = HATCH_PITCH_M * model->width_m;
    for (size_t i = 0; i < HATCH_CLASSES; i++) {
        float each = width / HATCH_CLASSES;
        Box box = box_at(pen, inset_ems + each * (float)i + 0.04F, 7.4F, each - 0.08F, 1.6F);
        sketch_box(pen.sketch, box, 0, 0, rgb(CASING));
        float step_m = GLM_SQRT2f * pitch_m * (float)(1 << (HATCH_CLASSES - 1 - i));
        for (int k = 0; step_m * (float)k < (each + 1.6F) * pen.em; k++)
            add_hatch_line(pen, box, box.right - step_m * (float)k, 0.18F * pitch_m);
    }
    add_breaks(pen, classes, (Range){classes->breaks[0], classes->breaks[HATCH_CLASSES]}, 9, width);
}

static void add_keys(Pen pen) {
    const TerrainModel *model = pen.model;
    float x = model->hatching ? 14 : inset_ems;
    float down = 6.3F;
    Style style = {0, legend_ems - x - 2.2F};
    if (model->summary.has_empty) {
        rule(pen, x, down - 0.55F, 1.6F, 1.1F, BARE);
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 5; column++)
                sketch_box(pen.sketch,
                           box_at(pen, x + 0.15F + 0.3F * (float)column,
                                  down - 0.35F + 0.3F * (float)row, 0.1F, 0.1F),
                           0.05F * pen.em, 0, rgb(INK));
        text(pen, say(pen, NO_DATA), x + 2.2F, down, style);
        down += 1.8F;
    }
    if (model->lines) {
        rule(pen, x, down - 0.14F, 1.6F, 0.28F, CASING);
        rule(pen, x, down - 0.07F, 1.6F, 0.14F, LINE);
        text(pen, model->terrain.lines_label, x + 2.2F, down, style);
    }
    if (model->terrain.dataset->generated)
        text(pen, say(pen, GENERATED), legend_ems, 10.05F, (Style){1, 7, .quiet = true});
}

static void add_figures(Pen pen) {
    const Summary *summary = &pen.model->summary;
    const double values[] = {(double)summary->count, summary->range.low, summary->box.median,
                             summary->range.high,    summary->mean,      summary->sd};
    double step = step_for(&summary->classes[CLASSES_BOX], summary->range);
    static const size_t columns[][3] = {{AREAS, MEAN, SD}, {LEAST, MEDIAN, GREATEST}};
    for (size_t column = 0; column < COUNT_OF(columns); column++) {
        for (size_t row = 0; row < COUNT_OF(columns[0]); row++) {
            size_t figure = columns[column][row];
            float x = 6.6F + 7.5F * (float)column;
            float down = 1 + 1.7F * (float)row;
            text(pen, say(pen, figure), x, down, (Style){0, 3.8F, .quiet = true});
            text(pen,
                 figure == AREAS ? text_from_number(values[0]).chars
                                 : number_text(values[figure - AREAS], step).chars,
                 x + (column ? 6.9F : 6.4F), down, (Style){1, 2.9F});
        }
    }
}

/* Outliers past the outer fences, at three interquartile ranges, are filled. */
static void add_box_plot(Pen pen) {
    static const float down = 7.6F;
    const Summary *summary = &pen.model->summary;
    BoxPlot plot = summary->box;
    float width = statistics_ems - 2 * inset_ems;
    const double values[] = {plot.whiskers.low, plot.hinges.low, plot.median, plot.hinges.high,
                             plot.whiskers.high};
    float x[COUNT_OF(values)];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        x[i] = inset_ems + width * summary_share(summary, values[i]);
    rule(pen, x[0], down - 0.04F, x[4] - x[0], 0.08F, THEME_TEXT);
    rule(pen, x[1], down - 0.8F, x[3] - x[1], 1.6F, THEME_CONTROL);
    sketch_box(pen.sketch, box_at(pen, x[1], down - 0.8F, x[3] - x[1], 1.6F), 0, 0.08F * pen.em,
               rgb(THEME_TEXT));
    rule(pen, x[2] - 0.09F, down - 0.8F, 0.18F, 1.6F, THEME_TEXT);
    for (size_t i = 0; i < COUNT_OF(x); i += 4)
        rule(pen, x[i] - 0.04F, down - 0.4F, 0.08F, 0.8F, THEME_TEXT);
    double outer = 3 * (plot.hinges.high - plot.hinges.low);
    for (const double *at = summary->outliers; at < summary->outliers + summary->outlier_count;
         at++) {
        bool mild = range_holds((Range){plot.hinges.low - outer, plot.hinges.high + outer}, *at);
        Box dot = box_at(pen, inset_ems + width * summary_share(summary, *at) - 0.22F, down - 0.22F,
                         0.44F, 0.44F);
        sketch_box(pen.sketch, dot, 0.22F * pen.em, mild ? 0.07F * pen.em : 0, rgb(THEME_TEXT));
    }
    rule(pen, inset_ems, 8.96F, width, 0.08F, THEME_QUIET_TEXT);
    add_ticks(pen, inset_ems, 9, width);
}

void board_sketch(const TerrainModel *model, Vec3 viewer, Sketch *sketch) {
    float half = half_width_ems(model);
    Pen pen = {model, sketch, em_m * model->width_m, margin_ems - half};
    sketch->plane = plane_of(model);
    sketch_box(sketch, box_at(pen, -margin_ems, -margin_ems, 2 * half, height_ems + 2 * margin_ems),
               0.6F * pen.em, 0, rgb(THEME_PANEL));
    if (!board_faces(model, viewer))
        return;
    add_colours(pen);
    if (model->hatching)
        add_hatches(pen);
    add_keys(pen);
    if (!model->statistics)
        return;
    pen.left = margin_ems;
    rule(pen, -margin_ems - 0.03F, 0, 0.06F, height_ems, THEME_CONTROL);
    add_figures(pen);
    add_box_plot(pen);
}
