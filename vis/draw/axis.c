#include "vis/draw/axis.h"

#include "vis/draw/sketch_text.h"

#include <assert.h>
#include <math.h>

static const float label_spacing_ems = 0.4F; /* the least space between labels side by side */
static const float label_height_ems = 1.1F;  /* from one label to the next above it */
static const float return_margin = 1.15F;    /* the extra room that labels need to come back */
static const float min_title_scale = 0.7F;

/* An axis as its reader sees it. Points and directions are in the world. */
typedef struct {
    Sketch *sketch;
    const AxisDesc *desc;
    Pose frame; /* the sketch's plane, as the caller set it */
    Vec3 from, to, outward;
    Quat text_orientation;
    mat3s world_to_text;
    vec2s run;         /* from one end to the other in the text's plane, as foreshortened */
    vec2s outward_2d;  /* in the text's plane */
    float text_m;      /* after shrinking */
    float widest_ems;  /* of the labels */
    float label_share; /* how much of the axis a label needs, from 0 to 1 or more */
} AxisView;

AxisStyle axis_style(float text_m, Colour colour) {
    return (AxisStyle){.colour = colour,
                       .tick_length_m = 0.4F * text_m,
                       .tick_width_m = 0.075F * text_m,
                       .label_gap_m = 0.25F * text_m,
                       .text_m = text_m,
                       .min_text_m = text_m,
                       .max_label_ems = 20,
                       .title_m = text_m,
                       .title_colour = colour,
                       .grid_width_m = 0.06F * text_m,
                       .grid_colour = faded(colour, 0.25F)};
}

/* What a vector that starts at `point` looks like in the plane of a text at that point. */
static vec2s seen_at(const AxisView *view, Vec3 point, Vec3 vector) {
    Vec3 local = glms_mat3_mulv(view->world_to_text, vector);
    if (view->desc->viewer) {
        Vec3 sight = glms_mat3_mulv(view->world_to_text, glms_vec3_sub(point, *view->desc->viewer));
        local = along(local, sight, local.z / fmaxf(-sight.z, 1e-3F));
    }
    return (vec2s){{local.x, local.y}};
}

static AxisView view_of(Sketch *sketch, const AxisDesc *desc) {
    assert(desc->style.text_m > 0 && (desc->viewer || !desc->text_orientation));
    Pose frame = sketch->plane;
    AxisView view = {.sketch = sketch,
                     .desc = desc,
                     .frame = frame,
                     .from = pose_point(frame, desc->from),
                     .to = pose_point(frame, desc->to),
                     .outward = pose_direction(frame, desc->outward),
                     .text_orientation = frame.orientation,
                     .text_m = desc->style.text_m};
    Vec3 middle = glms_vec3_center(view.from, view.to);
    if (desc->viewer)
        view.text_orientation = desc->text_orientation
                                    ? *desc->text_orientation
                                    : pose_facing(middle, *desc->viewer).orientation;
    view.world_to_text = glms_quat_mat3t(view.text_orientation);
    view.run = seen_at(&view, middle, glms_vec3_sub(view.to, view.from));
    view.outward_2d = glms_vec2_normalize(seen_at(&view, middle, view.outward));
    return view;
}

/* As a share of the axis's whole length. */
static float position_of(const AxisDesc *desc, double value) {
    double span = desc->range.high - desc->range.low;
    float share = desc->position ? desc->position(desc->position_context, value)
                  : span > 0     ? (float)((value - desc->range.low) / span)
                                 : 0.5F;
    return desc->margins.low + share * (1 - desc->margins.low - desc->margins.high);
}

static Vec3 point_at(const AxisView *view, float position) {
    return along(view->from, glms_vec3_sub(view->to, view->from), position);
}

/* A stroke in the sketch's plane is drawn as a box, because boxes cover each other in order,
 * whereas a line would be hidden by any panel behind the axis. */
static void draw_stroke(const AxisView *view, Vec3 from, Vec3 vector, float width_m,
                        Colour colour) {
    float length_m = glms_vec3_norm(vector);
    if (width_m <= 0 || length_m <= 0)
        return;
    if (!view->desc->viewer) {
        Vec3 local = glms_quat_rotatev(glms_quat_conjugate(view->frame.orientation), vector);
        if (fabsf(local.z) < 1e-3F * length_m) {
            Quat roll = glms_quatv(atan2f(local.y, local.x), xyz(0, 0, 1));
            view->sketch->plane = (Pose){from, glms_quat_mul(view->frame.orientation, roll)};
            sketch_box(view->sketch, (Box){0, -width_m / 2, length_m, width_m / 2}, 0, 0, colour);
            return;
        }
    }
    sketch_line(view->sketch, from, glms_vec3_add(from, vector), width_m, colour);
}

typedef enum { TEXT_ALWAYS, TEXT_IF_ROOM } TextNeed;

/* The text lies on the side of the pose's position that `side` points to, or centred for 0, 0.
 * Returns whether it was drawn. */
static bool draw_text(const AxisView *view, const Label *label, Pose pose, vec2s side, float size_m,
                      Colour colour, TextNeed need) {
    const AxisStyle *style = &view->desc->style;
    float upward =
        glm_clamp(side.y, -1, 1); /* squared, so that a label stays level with its tick */
    TextStyle ink = {.size_m = size_m,
                     .colour = colour,
                     .halo = style->halo,
                     .across = 0.5F - 0.5F * glm_clamp(2 * side.x, -1, 1),
                     .downward = 0.5F + 0.5F * upward * fabsf(upward)};
    if (style->text_lift_m != 0)
        pose.position = pose_point(pose, xyz(0, 0, style->text_lift_m));
    float width_m = label->width * size_m;
    Box box =
        box_around((0.5F - ink.across) * width_m, (ink.downward - 0.5F) * label->height * size_m,
                   width_m + 0.35F * size_m, label_height_ems * size_m);
    LabelSpace *space = view->desc->space;
    if (space && !label_space_take(space, pose, box, need == TEXT_ALWAYS))
        return false;
    view->sketch->plane = pose;
    if (style->text_backdrop.w > 0)
        sketch_box(view->sketch, box, 0.25F * size_m, 0, style->text_backdrop);
    sketch_label(view->sketch, label, 0, 0, ink);
    return true;
}

static const Label *label_of(const AxisView *view, const char *text) {
    const AxisStyle *style = &view->desc->style;
    return cached_label(view->sketch->quads.graphics, text, style->bold, style->max_label_ems);
}

/* Where a label above or below the axis must be to stay within its ends. */
static float position_within_ends(const AxisView *view, float position, const Label *label) {
    if (!view->desc->style.within_ends || fabsf(view->outward_2d.x) > 0.5F)
        return position;
    float half = (label->width + 2 * label_spacing_ems) * view->text_m / 2 /
                 fmaxf(fabsf(view->run.x), 1e-6F);
    return half < 0.25F ? glm_clamp(position, half, 1 - half) : position;
}

/* `text` is NULL for a tick whose label is left out. */
static void draw_tick(const AxisView *view, float position, const char *text, Colour colour) {
    const AxisStyle *style = &view->desc->style;
    if (text) {
        const Label *label = label_of(view, text);
        Pose pose = {along(point_at(view, position_within_ends(view, position, label)),
                           view->outward, style->tick_length_m + style->label_gap_m),
                     view->text_orientation};
        if (!draw_text(view, label, pose, view->outward_2d, view->text_m, colour, TEXT_IF_ROOM))
            return;
    }
    draw_stroke(view, point_at(view, position),
                glms_vec3_scale(view->outward, style->tick_length_m), style->tick_width_m, colour);
}

static void draw_grid(const AxisView *view, const TickList *ticks) {
    const AxisDesc *desc = view->desc;
    if (glms_vec3_norm2(desc->grid) == 0)
        return;
    Vec3 grid = pose_direction(view->frame, desc->grid);
    for (size_t i = 0; i < ticks->count; i++)
        draw_stroke(view, point_at(view, position_of(desc, tick_value(ticks, i))), grid,
                    desc->style.grid_width_m, desc->style.grid_colour);
}

static void draw_minor_ticks(const AxisView *view, const TickList *ticks) {
    const AxisDesc *desc = view->desc;
    Vec3 tick = glms_vec3_scale(view->outward, desc->style.tick_length_m / 2);
    for (size_t i = 1; desc->minor_steps > 1 && i < ticks->count; i++) {
        double low = tick_value(ticks, i - 1);
        double step = (tick_value(ticks, i) - low) / (double)desc->minor_steps;
        for (size_t j = 1; j < desc->minor_steps; j++)
            draw_stroke(view, point_at(view, position_of(desc, low + step * (double)j)), tick,
                        0.6F * desc->style.tick_width_m, desc->style.colour);
    }
}

/* Two labels are clear of each other if they are far enough apart either sideways or upwards. */
static float label_share_at(const AxisView *view, Vec3 point) {
    vec2s run = seen_at(view, point, glms_vec3_sub(view->to, view->from));
    return view->text_m * fminf((view->widest_ems + label_spacing_ems) / fmaxf(fabsf(run.x), 1e-6F),
                                label_height_ems / fmaxf(fabsf(run.y), 1e-6F));
}

/* Sets the labels' size and the room that each needs. Returns the least gap between two ticks. */
static float measure_labels(AxisView *view, const TickList *ticks) {
    const AxisDesc *desc = view->desc;
    float least_gap = INFINITY;
    float previous = -INFINITY;
    view->widest_ems = desc->missing.text ? label_of(view, desc->missing.text)->width : 0;
    for (size_t i = 0; i < ticks->count; i++) {
        NumberText buffer;
        float width_ems = label_of(view, tick_text(ticks, i, &buffer))->width;
        float position = position_of(desc, tick_value(ticks, i));
        view->widest_ems = fmaxf(view->widest_ems, width_ems);
        least_gap = fminf(least_gap, fabsf(position - previous));
        previous = position;
    }
    /* In perspective, labels are most crowded at one of the ends. */
    view->label_share = fmaxf(label_share_at(view, view->from), label_share_at(view, view->to));
    float scale = fminf(1, fmaxf(0.999F * least_gap / view->label_share,
                                 desc->style.min_text_m / desc->style.text_m));
    view->text_m *= scale;
    view->label_share *= scale;
    return least_gap;
}

/* Of evenly spaced ticks, every so many get a label. Numbers thin out by halves, so that those
 * which stay are the roundest. */
static size_t stride_for(const TickList *ticks, float gap, float label_share) {
    size_t stride = 1;
    while (stride < ticks->count && (float)stride * gap < label_share)
        stride = ticks->texts ? stride + 1 : 2 * stride;
    return stride;
}

static size_t choose_stride(const AxisView *view, const TickList *ticks, float gap) {
    if (ticks->values || view->desc->position)
        return 1;
    size_t stride = stride_for(ticks, gap, view->label_share);
    size_t *previous = view->desc->label_stride;
    if (previous && stride < *previous) {
        size_t cautious = stride_for(ticks, gap, return_margin * view->label_share);
        stride = cautious < *previous ? cautious : *previous;
    }
    if (previous)
        *previous = stride;
    return stride;
}

static bool is_on_stride(const TickList *ticks, size_t index, size_t stride) {
    if (stride == 1)
        return true;
    if (stride >= ticks->count) /* there is room for one label, and the highest says most */
        return index + 1 == ticks->count;
    if (ticks->texts)
        return index % stride == 0;
    return llround(tick_value(ticks, index) / ticks->step) % (long long)stride == 0;
}

static void draw_ticks(AxisView *view, const TickList *ticks) {
    const AxisDesc *desc = view->desc;
    size_t stride = choose_stride(view, ticks, measure_labels(view, ticks));
    float last_labelled = -INFINITY;
    if (desc->missing.text) {
        draw_tick(view, desc->missing.position, desc->missing.text, desc->missing.colour);
        last_labelled = desc->missing.position;
    }
    for (size_t i = 0; i < ticks->count; i++) {
        NumberText buffer;
        float position = position_of(desc, tick_value(ticks, i));
        bool labelled = is_on_stride(ticks, i, stride) &&
                        fabsf(position - last_labelled) >= 0.9999F * view->label_share;
        draw_tick(view, position, labelled ? tick_text(ticks, i, &buffer) : NULL,
                  desc->style.colour);
        last_labelled = labelled ? position : last_labelled;
    }
}

static void draw_title(const AxisView *view, float labels_reach_m) {
    const AxisTitle *title = &view->desc->title;
    const AxisStyle *style = &view->desc->style;
    float length_m = glms_vec3_distance(view->from, view->to);
    float room_m = title->room_m > 0 ? title->room_m : length_m;
    const Label *label =
        cached_label(view->sketch->quads.graphics, title->text, !style->plain_title,
                     room_m / style->title_m / min_title_scale);
    float size_m = fminf(style->title_m, room_m / fmaxf(label->width, 1));
    float seen_m = glms_vec2_norm(view->run);
    float offset_m =
        title->offset_m > 0 ? title->offset_m : labels_reach_m + style->title_m; /* to its middle */
    Pose pose = {point_at(view, 0.5F), view->text_orientation};
    vec2s side = {{0, 0}};
    if (title->above_m > 0 && fabsf(view->run.y) > 0.7F * seen_m) {
        Vec3 up = glms_quat_rotatev(view->frame.orientation, xyz(0, 1, 0));
        pose.position = along(view->run.y > 0 ? view->to : view->from, up, title->above_m);
        side.y = 1;
    } else if (seen_m < 0.3F * length_m || label->width < 2) {
        /* It stays level if the axis is seen end on, or if it is short: N on its side reads as Z.
         */
        pose.position = along(pose.position, view->outward, offset_m - 0.7F * style->title_m);
        side = view->outward_2d;
    } else {
        float sign = view->run.x + 0.2F * view->run.y < 0 ? -1 : 1;
        Quat roll = glms_quatv(atan2f(sign * view->run.y, sign * view->run.x), xyz(0, 0, 1));
        pose = (Pose){along(pose.position, view->outward, offset_m),
                      glms_quat_mul(pose.orientation, roll)};
    }
    draw_text(view, label, pose, side, size_m, style->title_colour, TEXT_ALWAYS);
}

float axis_draw(Sketch *sketch, const AxisDesc *desc) {
    const AxisStyle *style = &desc->style;
    AxisView view = view_of(sketch, desc);
    TickList ticks = ticks_choose(desc->range, &desc->ticks);
    draw_grid(&view, &ticks);
    draw_minor_ticks(&view, &ticks);
    draw_stroke(&view, view.from, glms_vec3_sub(view.to, view.from), style->line_width_m,
                style->colour);
    draw_ticks(&view, &ticks);
    float reach_m = style->tick_length_m + style->label_gap_m +
                    view.text_m * (view.widest_ems * fabsf(view.outward_2d.x) +
                                   1.2F * fabsf(view.outward_2d.y));
    if (desc->title.text && *desc->title.text)
        draw_title(&view, reach_m);
    sketch->plane = view.frame;
    return reach_m;
}

void axis_draw_grid(Sketch *sketch, const AxisDesc *desc) {
    AxisView view = view_of(sketch, desc);
    TickList ticks = ticks_choose(desc->range, &desc->ticks);
    draw_grid(&view, &ticks);
    sketch->plane = view.frame;
}

void axis_draw_label(Sketch *sketch, const AxisDesc *desc, const char *text, Vec3 point,
                     Vec3 side) {
    AxisView view = view_of(sketch, desc);
    Pose pose = {pose_point(view.frame, point), view.text_orientation};
    draw_text(&view, label_of(&view, text), pose,
              seen_at(&view, pose.position, pose_direction(view.frame, side)), view.text_m,
              desc->style.colour, TEXT_ALWAYS);
    sketch->plane = view.frame;
}
