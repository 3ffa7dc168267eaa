#include "vis/honeycomb/plate.h"

#include "vis/draw/annotate.h"
#include "vis/draw/theme.h"

#include <math.h>

enum { SLICES = 96 };
enum { POINTS, SLOPE, GENERATED };
const char *const plate_phrases[] = {"Points", "Slope", "Generated points", NULL};

static Ink ink_of(const Comb *comb, float across, float downward) {
    return (Ink){0.021F * comb->width_m, rgb(COMB_INK), false, across, downward};
}

static void add_title(Sketch *sketch, const char *text, Vec3 at, bool upright, float room_m,
                      Ink ink) {
    Pose plane = sketch->plane;
    sketch->plane =
        pose_compose(plane, (Pose){at, glms_quatv(upright ? GLM_PI_2f : 0, xyz(0, 0, 1))});
    annotate_fitted(sketch, text, true, room_m, (vec2s){{0, 0}}, ink);
    sketch->plane = plane;
}

static void add_axis(Sketch *sketch, const Comb *comb, int axis) {
    float unit = comb->width_m;
    vec2s half = comb->half_size;
    Point low = comb_to_data(comb, glms_vec2_negate(half));
    Point high = comb_to_data(comb, half);
    Ticks ticks = ticks_within(
        axis ? (Range){fmin(low.y, high.y), fmax(low.y, high.y)} : (Range){low.x, high.x},
        (size_t)fmaxf(2, 2 * half.raw[axis] / unit / (axis ? 0.08F : 0.12F)));
    Ink ink = ink_of(comb, axis ? 1 : 0.5F, axis ? 0.5F : 0);
    for (size_t i = 0; i < ticks.count; i++) {
        double value = ticks_value(ticks, i);
        float at = comb_from_data(comb, (Point){value, value}).raw[axis];
        sketch_box(sketch,
                   axis ? box_around(-half.x - 0.004F * unit, at, 0.008F * unit, 0.0015F * unit)
                        : box_around(at, -half.y - 0.004F * unit, 0.0015F * unit, 0.008F * unit),
                   0, 0, ink.colour);
        annotate_text(sketch, ticks_text(ticks, i).chars, axis ? -half.x - 0.014F * unit : at,
                      axis ? at : -half.y - 0.01F * unit, ink);
    }
    add_title(sketch, axis ? comb->tiles.plot.y_name : comb->tiles.plot.x_name,
              axis ? xyz(-half.x - 0.11F * unit, 0, 0) : xyz(0, -half.y - 0.06F * unit, 0), axis,
              fmaxf(2 * half.raw[axis], 0.3F * unit), ink_of(comb, 0.5F, 0.5F));
}

/* Amber lets the plate through, so the legend does too. */
static void add_legend(Sketch *sketch, const Comb *comb) {
    float unit = comb->width_m;
    float half = fminf(fmaxf(0.85F * comb->half_size.y, 0.13F * unit), 0.25F * unit);
    Box box = {comb->half_size.x + 0.06F * unit, -half, comb->half_size.x + 0.082F * unit, half};
    for (int i = 0; i < SLICES; i++) {
        Colour colour = comb_colour(comb, ((float)i + 0.5F) / SLICES);
        float opacity = colour.w;
        colour.w = 1;
        sketch_fill(sketch,
                    (Box){box.left, glm_lerp(-half, half, (float)i / SLICES), box.right,
                          glm_lerp(-half, half, (float)(i + 1) / SLICES)},
                    glms_vec4_lerp(rgb(COMB_PLATE), colour, opacity));
    }
    Ink ink = ink_of(comb, 0, 0.5F);
    sketch_box(sketch, box, 0, 0.001F * unit, ink.colour);
    Range range = comb->tiles.range;
    Ticks ticks =
        ticks_within(range, (size_t)(comb->tiles.points.count > 0 ? fmin(7, range.high + 1) : 7));
    float last = -INFINITY;
    for (size_t i = 0; i < ticks.count; i++) {
        float y = glm_lerp(-half, half, comb_share(comb, fmax(ticks_value(ticks, i), range.low)));
        if (y - last < 1.1F * ink.size_m)
            continue;
        last = y;
        sketch_box(sketch, box_around(box.right + 0.003F * unit, y, 0.006F * unit, 0.0015F * unit),
                   0, 0, ink.colour);
        annotate_text(sketch, ticks_text(ticks, i).chars, box.right + 0.011F * unit, y, ink);
    }
    const char *name = comb->tiles.plot.value_name;
    add_title(sketch, *name ? name : graphics_say(sketch->quads.graphics, plate_phrases[POINTS]),
              xyz(box.left - 0.02F * unit, 0, 0), true, 2 * half, ink_of(comb, 0.5F, 0.5F));
}

static void add_names(Sketch *sketch, const Comb *comb) {
    const Tiles *tiles = &comb->tiles;
    for (size_t i = 0; tiles->labels && i < tiles->count; i++) {
        const char *name = data_column_level(tiles->labels, i);
        if (!name || !*name)
            continue;
        float share = comb_share(comb, tiles->value[i]);
        Colour under = comb_colour(comb, share);
        const Label *label = annotate_label(sketch->quads.graphics, name, true, 5);
        vec2s centre = comb_centre(comb, i);
        sketch->plane = pose_compose(
            comb->pose, pose_at(xyz(centre.x, centre.y, share * comb->height_m + 0.001F), 0, 0));
        bool light = 0.3F * under.x + 0.6F * under.y + 0.1F * under.z > 0.55F;
        sketch_label(sketch, label, 0, 0,
                     (Ink){comb_tile_m(comb) * fminf(0.3F, 0.85F / label->width),
                           rgb(light ? COMB_INK : 0xFFFFFF), false, 0.5F, 0.5F});
    }
}

void plate_sketch(Sketch *sketch, const Comb *comb, bool held) {
    float unit = comb->width_m;
    Box plate = comb_plate(comb);
    sketch->plane = pose_compose(comb->pose, pose_at(xyz(0, 0, -0.001F), 0, 0));
    sketch_box(sketch, plate, 0.015F * unit, 0, rgb(COMB_PLATE));
    if (held)
        sketch_box(sketch, plate, 0.015F * unit, 0.005F * unit, rgb(THEME_ACCENT));
    sketch_box(sketch, box_around(0, 0, 2 * comb->half_size.x, 2 * comb->half_size.y), 0,
               0.0015F * unit, rgb(0x7D8591));
    add_axis(sketch, comb, 0);
    add_axis(sketch, comb, 1);
    add_legend(sketch, comb);
    if (comb->generated)
        annotate_text(sketch, graphics_say(sketch->quads.graphics, plate_phrases[GENERATED]),
                      plate.right - 0.02F * unit, plate.bottom + 0.012F * unit,
                      (Ink){0.016F * unit, rgb(0x535B68), false, 1, 1});
    add_names(sketch, comb);
}

void plate_tag(Sketch *sketch, const Comb *comb, size_t tile, Vec3 viewer) {
    const Tiles *tiles = &comb->tiles;
    const Graphics *graphics = sketch->quads.graphics;
    const char *name = tiles->labels ? data_column_level(tiles->labels, tile) : NULL;
    char text[512];
    if (tiles->points.count > 0)
        snprintf(text, sizeof text, "%.200s %.0f  ·  %.200s %.1f",
                 graphics_say(graphics, plate_phrases[POINTS]), tiles->value[tile],
                 graphics_say(graphics, plate_phrases[SLOPE]), tiles->slope[tile]);
    else
        snprintf(text, sizeof text, "%.400s  %g", name ? name : "", tiles->value[tile]);
    vec2s centre = comb_centre(comb, tile);
    annotate_tag(sketch, text,
                 pose_point(comb->pose, xyz(centre.x, centre.y,
                                            comb->height_m * comb_share(comb, tiles->value[tile]))),
                 viewer);
}
