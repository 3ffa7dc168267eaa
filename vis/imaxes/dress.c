/* Axes: their rods, handles and labels. */
#include "vis/imaxes/dress.h"

#include "vis/draw/theme.h"

#include <math.h>

static const float rod_m = 0.0024F;
static const float tick_m = 0.007F;
static const float tick_text_m = 0.0125F;
static const float title_m = 0.0165F;

const char *const imaxes_phrases[] = {"n/a", "Generated data", "No room for more axes", NULL};

/* One axis as the viewer sees it. */
typedef struct {
    Dress *dress;
    const Axis *axis;
    Stick stick;
    Pose facing;
    vec2s run, outward; /* in that plane; the run is shorter than 1 if it is seen at a slant */
    float length_m;
    bool covered; /* by rows, so that its labels need a ground */
} Seen;

void dress_rod(Sketch *sketch, Stick stick, float radius_m, Colour colour) {
    Vec3 neck = along(stick.end, stick_direction(stick), -4.5F * radius_m);
    sketch_rod(sketch, stick.start, neck, radius_m, radius_m, colour);
    sketch_rod(sketch, neck, stick.end, 2 * radius_m, radius_m / 4, colour);
}

/* At the origin of the plane. Without a halo it gets a ground. */
static void put_label(Sketch *sketch, const Label *label, Ink ink) {
    float width_m = label->width * ink.size_m;
    if (!ink.halo)
        sketch_box(sketch,
                   box_around((0.5F - ink.across) * width_m,
                              (ink.downward - 0.5F) * label->height * ink.size_m,
                              width_m + 0.35F * ink.size_m, 1.15F * ink.size_m),
                   0.25F * ink.size_m, 0, faded(rgb(PLATE_COLOUR), 0.94F));
    sketch_label(sketch, label, 0, 0, ink);
}

/* On the side of a point that `way` points to. */
static void put_beside(const Seen *seen, const Label *label, Vec3 point, vec2s way, Ink ink) {
    seen->dress->over.plane = (Pose){point, seen->facing.orientation};
    ink.across = 0.5F - 0.5F * glm_clamp(2 * way.x, -1, 1);
    ink.downward = 0.5F + 0.5F * glm_clamp(2 * way.y, -1, 1);
    put_label(&seen->dress->over, label, ink);
}

static void put_tick(const Seen *seen, float place, const Label *label, uint32_t colour) {
    Vec3 foot = stick_at(seen->stick, place);
    sketch_line(&seen->dress->over, foot, along(foot, seen->axis->outward, tick_m), 0.0008F,
                rgb(colour));
    if (label)
        put_beside(seen, label, along(foot, seen->axis->outward, tick_m + 0.002F), seen->outward,
                   (Ink){tick_text_m, rgb(colour), !seen->covered});
}

/* Labels that would overlap are left out evenly. Returns how far out the rest reach. */
static float put_ticks(const Seen *seen, const Ruler *ruler) {
    Graphics *graphics = seen->dress->over.quads.graphics;
    float apart = tick_text_m / seen->length_m *
                  fminf((ruler->widest_ems + 0.5F) / fmaxf(fabsf(seen->run.x), 1e-3F),
                        1.15F / fmaxf(fabsf(seen->run.y), 1e-3F));
    float last = -INFINITY;
    float widest_ems = ruler->widest_ems;
    if (seen->axis->column->has_missing) {
        const Label *label = annotate_label(
            graphics, graphics_say(graphics, imaxes_phrases[PHRASE_MISSING]), false, 5);
        put_tick(seen, last = MISSING_PLACE, label, THEME_QUIET_TEXT);
        widest_ems = fmaxf(widest_ems, label->width);
    }
    for (const Tick *tick = ruler->items; tick < ruler->items + ruler->count; tick++) {
        bool fits = tick->place - last >= apart;
        put_tick(seen, tick->place, fits ? tick_label(graphics, tick) : NULL, THEME_TEXT);
        last = fits ? tick->place : last;
    }
    return tick_m + 0.007F +
           tick_text_m * (widest_ems * fabsf(seen->outward.x) + 1.2F * fabsf(seen->outward.y));
}

/* Above an upright axis that stands alone, and else along it beyond the ticks. */
static void put_title(const Seen *seen, bool alone, float beyond_m, float room_m) {
    Sketch *over = &seen->dress->over;
    const Label *label = annotate_label(over->quads.graphics, seen->axis->column->attribute->name,
                                        true, room_m / title_m / 0.75F);
    Ink ink = {fminf(title_m, room_m / fmaxf(label->width, 1)), rgb(THEME_TEXT), !seen->covered,
               0.5F, 0.5F};
    float seen_share = glms_vec2_norm(seen->run);
    if (alone && fabsf(seen->run.y) > 0.7F * seen_share) {
        Vec3 top = seen->run.y > 0 ? seen->stick.end : seen->stick.start;
        put_beside(seen, label, along(top, xyz(0, 1, 0), 0.008F), (vec2s){{0, 1}}, ink);
        return;
    }
    Vec3 point = along(seen->axis->pose.position, seen->axis->outward, beyond_m);
    if (seen_share < 0.3F || label->width < 2) { /* a lone N on its side would be a Z */
        put_beside(seen, label, point, seen->outward, ink);
        return;
    }
    /* It reads from left to right, or upwards. */
    float sign = seen->run.x + 0.2F * seen->run.y < 0 ? -1 : 1;
    Quat roll = glms_quatv(atan2f(sign * seen->run.y, sign * seen->run.x), xyz(0, 0, 1));
    over->plane = (Pose){along(point, seen->axis->outward, 0.7F * title_m),
                         glms_quat_mul(seen->facing.orientation, roll)};
    put_label(over, label, ink);
}

static void put_handle(const Seen *seen, Handle handle, Vec3 knob, bool lit) {
    const Axis *axis = seen->axis;
    Sketch *under = &seen->dress->under;
    bool filters = handle < SCALE_LOW;
    bool set = isfinite(axis->bounds[handle]);
    float out = axis->handles_out;
    if (out == 0 && !filters)
        return;
    Colour colour = rgb(filters ? FILTER_COLOUR : SCALE_COLOUR);
    float radius_m = glm_lerp(set ? 0.0048F : 0.0033F, lit ? 0.0095F : 0.007F, out);
    Vec3 half = glms_vec3_scale(stick_direction(seen->stick), 0.0004F);
    sketch_rod(under, glms_vec3_sub(knob, half), glms_vec3_add(knob, half), radius_m, radius_m,
               colour);
    if (out > 0)
        sketch_line(&seen->dress->over, stick_at(seen->stick, axis_handle_place(axis, handle)),
                    knob, 0.0012F, colour);
    if (!set || axis->column->attribute->levels.count > 0)
        return;
    float side = filters ? -1 : 1;
    /* The two of a pair lean apart, so that both can be read when they meet. */
    vec2s way = glms_vec2_add(glms_vec2_scale(seen->outward, side),
                              glms_vec2_scale(glms_vec2_normalize(seen->run), handle % 2 ? 1 : -1));
    put_beside(
        seen, annotate_label(under->quads.graphics, axis_bound_text(axis, handle).chars, true, 20),
        along(knob, axis->outward, side * (radius_m + 0.002F)), way, (Ink){tick_text_m, colour});
}

static void put_handles(const Seen *seen, const Workspace *workspace, const Handling *handling,
                        size_t index) {
    const Axis *axis = seen->axis;
    if (axis_is_filtered(axis)) {
        float low = axis_handle_place(axis, FILTER_LOW);
        float high = fmaxf(axis_handle_place(axis, FILTER_HIGH), low + 1e-3F);
        sketch_rod(&seen->dress->under, stick_at(seen->stick, low), stick_at(seen->stick, high),
                   1.25F * rod_m, 1.25F * rod_m, rgb(FILTER_COLOUR));
    }
    for (Handle handle = 0; handle < HANDLE_COUNT && handling->allowed.handles; handle++) {
        bool lit = false;
        for (const Grip *grip = handling->grips; grip < handling->grips + HAND_COUNT; grip++)
            lit = lit || (grip->reach.kind == REACH_HANDLE && grip->reach.axis == index &&
                          grip->reach.handle == handle);
        put_handle(seen, handle, workspace_handle(workspace, index, handle), lit);
    }
}

static vec2s in_plane(Pose plane, Vec3 direction) {
    Vec3 local = glms_quat_rotatev(glms_quat_conjugate(plane.orientation), direction);
    return (vec2s){{local.x, local.y}};
}

static bool stands_alone(const Workspace *workspace, size_t axis) {
    bool alone = workspace->plots.lone & axis_bit(axis);
    FOR_AXES(other, workspace->present & ~axis_bit(axis)) {
        alone = alone && glms_vec3_distance(workspace->sticks[axis].end,
                                            workspace->sticks[other].start) > 0.03F;
    }
    return alone;
}

static AxisSet covered_axes(const Plots *plots) {
    AxisSet axes = 0;
    for (const Link *link = plots->links; link < plots->links + plots->link_count; link++)
        axes |= facet_axes(&link->ends[0]) | facet_axes(&link->ends[1]);
    for (size_t i = 0; i < plots->symbols.count; i++)
        axes |= plots->symbols.items[i].dimensions == 3 ? plots->symbols.items[i].axes : 0;
    return plots_joined(plots, axes);
}

void dress_axes(Dress *dress, const Workspace *workspace, const Handling *handling) {
    AxisSet covered = covered_axes(&workspace->plots);
    AxisSet lit = workspace->held;
    for (const Grip *grip = handling->grips; grip < handling->grips + HAND_COUNT; grip++)
        lit |= grip->reach.axes;
    FOR_AXES(i, workspace->present) {
        const Axis *axis = &workspace->axes[i];
        Seen seen = {dress,
                     axis,
                     workspace->sticks[i],
                     workspace_facing(workspace, axis->pose.position, dress->viewer),
                     .length_m = workspace->axis_m,
                     .covered = covered & axis_bit(i)};
        seen.run = in_plane(
            seen.facing, facing_flatten(seen.facing, stick_direction(seen.stick), dress->viewer));
        seen.outward = in_plane(seen.facing, axis->outward);
        dress_rod(&dress->under, seen.stick, rod_m,
                  rgb(lit & axis_bit(i) ? THEME_ACCENT : AXIS_COLOUR));
        ruler_fit(&dress->rulers[i], axis, dress->over.quads.graphics);
        float beyond_m = put_ticks(&seen, &dress->rulers[i]);
        bool alone = stands_alone(workspace, i);
        put_title(&seen, alone, beyond_m,
                  alone ? 0.6F * workspace->tolerances.link_m : 0.94F * workspace->axis_m);
        put_handles(&seen, workspace, handling, i);
    }
    for (const Thrown *own = handling->thrown; own < handling->thrown + MAX_THROWN; own++)
        if (own->left > 0.02F)
            dress_rod(&dress->under,
                      (Stick){stick_at(own->stick, 0.5F - own->left / 2),
                              stick_at(own->stick, 0.5F + own->left / 2)},
                      rod_m * own->left, rgb(AXIS_COLOUR));
}
