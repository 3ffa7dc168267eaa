#include "vis/maps/legends.h"

#include "vis/draw/theme.h"

#include <math.h>

/* For a map 1 m wide. */
static const float offset_m = 0.04F;
static const float flat_length_m = 0.34F;
static const float radius_m = 0.009F;
static const float text_m = 0.021F;
static const float long_tick_m = 0.011F;
enum { TICKS = 20, TICKS_PER_LABEL = 5 };

/* Mirrors the struct of shaders/maps/legend.vert. */
typedef struct {
    Vec3 foot;
    float coloured;
    vec4s run, wide,
        deep; /* to the tip, and the two radii; the first two end in the shades of foot and tip */
} Body;

static const BatchKind bodies = {
    {"maps/legend.vert", "maps/legend.frag"}, PASS_SOLID, sizeof(Body), 6 * 24 * 3};

static LegendPlace slid(const MapModel *model, LegendPlace place, size_t row) {
    const Chart *chart = model->chart;
    float slide = model->form.slide;
    vec2s axis = chart_nearest_axis(chart);
    float end = place.outward.x * axis.x + place.outward.y * axis.y;
    if (end == 0) {
        place.presence = row > 0 ? 0 : 1 - glm_smoothstep(0, 0.5F, slide);
        return place;
    }
    Vec3 outward = xyz(end * chart->across.x, end * chart->across.y, 0);
    Vec3 foot = along(xyz(0, 0, chart_baseline_m(chart, row)), outward,
                      chart->width_m / 2 + 2 * radius_m * model->width_m);
    foot = glms_vec3_lerp(place.foot, foot, slide);
    return (LegendPlace){foot, along(foot, xyz(0, 0, 1), map_height_m(model)),
                         glms_vec3_normalize(glms_vec3_lerp(place.outward, outward, slide)),
                         row > 0 ? glm_smoothstep(0.6F, 0.8F, slide) : 1};
}

LegendPlace legend_place(const MapModel *model, size_t side, size_t row) {
    bool level = side >= 2;
    float sign = side % 2 ? 1.0F : -1.0F;
    Vec3 outward = level ? xyz(0, sign, 0) : xyz(sign, 0, 0);
    Vec3 flat = level ? xyz(1, 0, 0) : xyz(0, 1, 0);
    vec2s half = map_half_size(model);
    Vec3 middle = glms_vec3_scale(outward, (level ? half.y : half.x) + offset_m * model->width_m);
    float length_m = flat_length_m * model->width_m;
    Vec3 foot = along(middle, flat, -(1 - model->form.rise) * length_m / 2);
    /* The tip is always as high as a value of 100 is. */
    Vec3 tip = along(foot, flat, (1 - model->form.rise) * length_m);
    tip.z = map_height_m(model);
    LegendPlace place = {foot, tip, outward, row == 0 ? 1.0F : 0};
    return model->chart && model->form.slide > 0 ? slid(model, place, row) : place;
}

/* Ticks stick out across the legend as the viewer sees it: away from the map if it is to one
 * side, else to the right. */
static Vec3 side_for_viewer(Vec3 *kept, Vec3 axis, Vec3 outward, Pose facing) {
    Vec3 right = pose_direction(facing, xyz(1, 0, 0));
    float sideways = glms_vec3_dot(outward, right);
    Vec3 wanted = glms_vec3_normalize(
        along(glms_vec3_scale(outward, 0.3F), right, sideways < -0.5F ? -1 : 1));
    Vec3 across = glms_vec3_cross(axis, pose_direction(facing, xyz(0, 0, 1)));
    if (glms_vec3_dot(across, glms_vec3_norm2(*kept) > 0 ? *kept : wanted) < 0)
        across = glms_vec3_negate(across);
    if (glms_vec3_dot(glms_vec3_normalize(across), wanted) < -0.25F)
        across = glms_vec3_negate(across);
    /* Seen end on, there is no across. */
    *kept = glms_vec3_normalize(along(across, wanted, fmaxf(0, 0.15F - glms_vec3_norm(across))));
    return *kept;
}

/* How clear of each other two labels are: above 1, they do not touch. */
static float clearance(Vec3 a, Vec3 b, Vec3 viewer, Pose facing, const Label *widest,
                       float size_m) {
    float distance_m = glms_vec3_distance(viewer, facing.position);
    Vec3 apart = glms_vec3_sub(glms_vec3_scale_as(glms_vec3_sub(b, viewer), distance_m),
                               glms_vec3_scale_as(glms_vec3_sub(a, viewer), distance_m));
    apart = pose_direction(pose_inverse(facing), apart);
    return fmaxf(fabsf(apart.x) / ((widest->width + 0.2F) * size_m),
                 fabsf(apart.y) / (0.9F * size_m));
}

typedef struct {
    Vec3 foot, tip, side; /* in the world */
    float scale, opacity;
} Ruler;

/* As a legend turns end on, its labels go: first 25 and 75, then 50, then 0. They need more room
 * to come back than to stay, so they do not flicker. */
static void add_labels(const Legends *legends, bool *hidden, Ruler ruler, Vec3 viewer,
                       Sketch *sketch) {
    static const int strides[LEGEND_LABELS] = {4, 1, 2, 1, 0};
    float size_m = text_m * ruler.scale;
    Pose facing = pose_facing(ruler.tip, viewer);
    for (int i = 0; i < LEGEND_LABELS; i++) {
        const Label *label = &legends->numbers[i];
        float clear = 2;
        if (strides[i] > 0)
            clear = clearance(ruler.foot, ruler.tip, viewer, facing,
                              &legends->numbers[LEGEND_LABELS - 1], size_m) *
                    (float)strides[i] / (LEGEND_LABELS - 1);
        hidden[i] = clear < (hidden[i] ? 1.15F : 1);
        if (hidden[i])
            continue;
        Vec3 at = along(glms_vec3_lerp(ruler.foot, ruler.tip, (float)i / (LEGEND_LABELS - 1)),
                        ruler.side, (radius_m + long_tick_m + 0.004F) * ruler.scale);
        sketch->plane = pose_facing(at, viewer);
        Vec3 seen = pose_direction(pose_inverse(sketch->plane), ruler.side);
        vec2s away = glms_vec2_normalize((vec2s){{seen.x, seen.y}});
        /* It is lifted towards the viewer, clear of the plate that it may lean into. */
        sketch->plane.position = pose_point(sketch->plane, xyz(0, 0, size_m / 2));
        sketch_label(sketch, label, away.x * label->width * size_m / 2, away.y * 0.5F * size_m,
                     (Ink){size_m, faded(rgb(THEME_TEXT), ruler.opacity), true, 0.5F, 0.5F});
    }
}

static void add_ticks(Ruler ruler, Sketch *sketch) {
    for (int i = 0; i <= TICKS; i++) {
        bool major = i % TICKS_PER_LABEL == 0;
        Vec3 at = along(glms_vec3_lerp(ruler.foot, ruler.tip, (float)i / TICKS), ruler.side,
                        radius_m * ruler.scale);
        sketch_line(
            sketch, at, along(at, ruler.side, (major ? 1 : 0.5F) * long_tick_m * ruler.scale),
            (major ? 0.0014F : 0.0008F) * ruler.scale, faded(rgb(THEME_TEXT), ruler.opacity));
    }
}

/* A classed legend is a length of one colour for each class. */
static void add_bodies(Legends *legends, const MapModel *model, Body whole) {
    const Classes *classes = &model->classes;
    if (classes->count == 0 || !model->coloured) {
        batch_add(&legends->bodies, &whole);
        return;
    }
    Vec3 run = glms_vec3(whole.run);
    for (size_t i = 0; i < classes->count; i++) {
        float from = i > 0 ? (float)fmax(classes->breaks[i] / VALUE_MAX, 0) : 0;
        float to = i + 1 < classes->count ? (float)fmin(classes->breaks[i + 1] / VALUE_MAX, 1) : 1;
        Body body = whole;
        body.foot = along(whole.foot, run, from);
        body.run = glms_vec4(glms_vec3_scale(run, to - from), (float)classes_shade(classes, i));
        body.wide.w = body.run.w;
        if (to > from)
            batch_add(&legends->bodies, &body);
    }
}

static void add_legend(Legends *legends, const MapModel *model, size_t side, size_t row,
                       Vec3 viewer, Sketch *sketch) {
    LegendPlace place = legend_place(model, side, row);
    if (place.presence == 0)
        return;
    Ruler ruler = {pose_point(model->pose, place.foot), pose_point(model->pose, place.tip),
                   .scale = model->width_m, .opacity = place.presence};
    Vec3 run = glms_vec3_sub(ruler.tip, ruler.foot);
    Vec3 axis = glms_vec3_normalize(run);
    Vec3 outward = pose_direction(model->pose, place.outward);
    Vec3 across = side_for_viewer(&legends->label_sides[side], axis, outward,
                                  pose_facing(glms_vec3_center(ruler.foot, ruler.tip), viewer));
    /* On a flat map and in a flat chart, the legend is flat too. */
    float roundness = model->form.rise * (1 - model->form.slide);
    ruler.side = glms_vec3_normalize(glms_vec3_lerp(outward, across, roundness));
    float radius = radius_m * ruler.scale * place.presence;
    Vec3 deep = glms_vec3_scale(glms_vec3_cross(axis, outward), radius * fmaxf(roundness, 0.02F));
    add_bodies(legends, model,
               (Body){ruler.foot, model->coloured, glms_vec4(run, 0),
                      glms_vec4(glms_vec3_scale(outward, radius), 1), glms_vec4(deep, 0)});
    add_ticks(ruler, sketch);
    add_labels(legends, legends->hidden[side][row], ruler, viewer, sketch);
}

void legends_prepare(Legends *legends, const MapModel *model, Vec3 viewer, Graphics *graphics,
                     Sketch *sketch) {
    static const char *const numbers[LEGEND_LABELS] = {"0", "25", "50", "75", "100"};
    for (size_t i = 0; i < LEGEND_LABELS && !legends->numbers[LEGEND_LABELS - 1].glyphs.items; i++)
        label_set(&legends->numbers[i], graphics->fonts, &graphics->arena, numbers[i],
                  (LabelStyle){.bold = true});
    batch_begin(&legends->bodies, &bodies, graphics);
    for (size_t side = 0; side < MAP_SIDES; side++)
        for (size_t row = 0; row < (model->chart ? model->chart->rows : 1); row++)
            add_legend(legends, model, side, row, viewer, sketch);
}

void legends_draw(Legends *legends) {
    batch_draw(&legends->bodies);
}
