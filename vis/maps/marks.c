#include "vis/maps/marks.h"

#include "vis/draw/theme.h"

/* A leader rises clear of every prism, then slants up and away from the other target, so that a
 * letter covers neither. */
static void add_leader(const MapModel *model, size_t area, size_t other, const Label *letter,
                       Vec3 viewer, Sketch *sketch) {
    float scale = model->width_m;
    float radius_m = 0.017F * scale;
    Vec3 foot = map_foot_of(model, area);
    Vec3 knee = along(foot, xyz(0, 0, 1), map_height_m(model) + 0.01F * model->form.rise);
    const Area *areas = model->stimulus->dataset->areas.items;
    Vec3 slant = xyz(areas[area].inside.x < areas[other].inside.x ? -0.075F : 0.075F, 0.06F, 0.02F);
    if (model->form.slide > 0) {
        const Chart *chart = model->chart;
        float aside = chart->places[area].x < chart->places[other].x ? -0.022F : 0.022F;
        slant = glms_vec3_lerp(slant, xyz(chart->across.x * aside, chart->across.y * aside, 0.025F),
                               model->form.slide);
    }
    Vec3 path[] = {pose_point(model->pose, map_top_of(model, area)), pose_point(model->pose, knee),
                   pose_point(model->pose, along(knee, slant, scale))};
    for (int core = 0; core < 2; core++)
        for (size_t i = model->form.rise > 0 ? 0 : 1; i < 2; i++)
            sketch_line(sketch, path[i], path[i + 1], (core ? 0.0024F : 0.004F) * scale,
                        rgb(core ? THEME_TARGET : THEME_TEXT));
    sketch->plane = pose_facing(path[2], viewer);
    sketch_box(sketch, box_around(0, 0, 2.15F * radius_m, 2.15F * radius_m), 1.075F * radius_m, 0,
               rgb(THEME_TEXT));
    sketch_box(sketch, box_around(0, 0, 2 * radius_m, 2 * radius_m), radius_m, 0,
               rgb(THEME_TARGET));
    sketch_label(sketch, letter, 0, 0, (Ink){1.3F * radius_m, rgb(0xFFFFFF), false, 0.5F, 0.5F});
}

void marks_leaders(const MapModel *model, const Label letters[2], Vec3 viewer, Sketch *sketch) {
    const Areas *areas = &model->stimulus->dataset->areas;
    size_t targets[2] = {0};
    size_t count = 0;
    for (size_t i = 0; i < areas->count && count < 2; i++)
        if (model->areas.letters[i] > 0)
            targets[count++] = i;
    bool swapped = areas->items[targets[0]].inside.x > areas->items[targets[1]].inside.x;
    for (size_t i = 0; i < count; i++) /* A is the western one */
        add_leader(model, targets[i], targets[1 - i], &letters[swapped ? 1 - i : i], viewer,
                   sketch);
}

/* The chart's plane in the world, turned to the viewer's side of it and set back by `behind_m`. */
static Pose plane_for(const MapModel *model, Vec3 viewer, float behind_m) {
    Pose plane = pose_compose(model->pose, chart_plane(model->chart));
    bool from_behind = pose_point(pose_inverse(plane), viewer).z < 0;
    return pose_compose(
        plane, pose_at(xyz(0, 0, from_behind ? behind_m : -behind_m), from_behind ? 180 : 0, 0));
}

static float chart_opacity(const MapModel *model) {
    return glm_smoothstep(0.85F, 1, model->form.slide);
}

static void outline_bar(const MapModel *model, size_t area, Colour colour, Sketch *sketch) {
    vec2s half = map_bar_half_size(model);
    vec2s axis = map_bar_axis(model);
    /* It thins out with the bar, whose colour must still be readable. */
    float width_m = glm_clamp(0.25F * (half.x - 0.001F), 1e-6F, 0.002F * model->width_m);
    Vec3 up = pose_direction(model->pose,
                             glms_vec3_sub(map_top_of(model, area), map_foot_of(model, area)));
    Vec3 corners[4];
    for (int i = 0; i < 4; i++) {
        float x = i == 0 || i == 3 ? -half.x : half.x;
        float y = i < 2 ? -half.y : half.y;
        corners[i] = pose_point(
            model->pose, glms_vec3_add(map_foot_of(model, area),
                                       xyz(x * axis.x - y * axis.y, x * axis.y + y * axis.x, 0)));
    }
    for (int i = 0; i < 4; i++) {
        Vec3 top = glms_vec3_add(corners[i], up);
        sketch_line(sketch, corners[i], top, width_m, colour);
        sketch_line(sketch, top, glms_vec3_add(corners[(i + 1) % 4], up), width_m, colour);
    }
}

void marks_target_bars(const MapModel *model, Vec3 viewer, Sketch *sketch) {
    float opacity = glm_smoothstep(0.3F, 0.7F, model->form.shrink);
    float dot_m = 0.0075F * model->width_m;
    for (size_t i = 0; opacity > 0 && i < model->stimulus->dataset->areas.count; i++) {
        if (model->areas.targets[i] == 0)
            continue;
        outline_bar(model, i, faded(rgb(THEME_TARGET), opacity), sketch);
        Vec3 above = along(map_top_of(model, i), xyz(0, 0, 1), dot_m + map_bar_half_size(model).y);
        sketch->plane = pose_facing(pose_point(model->pose, above), viewer);
        sketch_box(sketch, box_around(0, 0, 1.25F * dot_m, 1.25F * dot_m), 0.625F * dot_m, 0,
                   faded(rgb(THEME_TEXT), opacity));
        sketch_box(sketch, box_around(0, 0, dot_m, dot_m), dot_m / 2, 0,
                   faded(rgb(THEME_TARGET), opacity));
    }
}

void marks_backdrop(const MapModel *model, Vec3 viewer, Sketch *sketch) {
    float opacity = chart_opacity(model);
    if (opacity == 0)
        return;
    const Chart *chart = model->chart;

    float scale = model->width_m;
    /* It stays behind the bars that are still on their way. */
    sketch->plane = plane_for(model, viewer, 0.0005F + 0.6F * scale * (1 - model->form.slide));
    sketch_box(sketch, map_chart_box(model), 0.02F * scale, 0,
               faded(rgb(THEME_CHART), 0.92F * opacity));
    for (size_t row = 0; row < chart->rows; row++) {
        for (int quarter = 0; quarter <= 4; quarter++) {
            float y = model->form.slide * chart_baseline_m(chart, row) +
                      map_height_m(model) * (float)quarter / 4;
            sketch_box(sketch, box_around(0, y, chart->width_m + 0.02F * scale, 0.0012F * scale), 0,
                       0, faded(rgb(THEME_TEXT), opacity * (quarter ? 0.16F : 0.6F)));
        }
    }
}

void marks_caption(const MapModel *model, const Label *caption, Vec3 viewer, Sketch *sketch) {
    float inset_m = 0.014F * model->width_m;
    Ink ink = {0.013F * model->width_m, faded(rgb(THEME_TEXT), 1 - model->form.slide), false, 0, 1};
    vec2s half = map_plate_half_size(model);
    sketch->plane = model->pose;
    sketch_label(sketch, caption, inset_m - half.x, inset_m - half.y, ink);
    if (chart_opacity(model) == 0)
        return;
    Box box = map_chart_box(model);
    sketch->plane = plane_for(model, viewer, 0);
    ink.colour = faded(rgb(THEME_TEXT), chart_opacity(model));
    sketch_label(sketch, caption, box.left + inset_m, box.bottom + inset_m / 3, ink);
}

/* Two arrows around the grip's ends show which way to twist it. */
static void add_twist_arrow(const MapModel *model, Vec3 centre, Sketch *sketch) {
    enum { PIECES = 12 };
    static const float radius_m = 0.03F;
    Vec3 points[PIECES + 1];
    for (int i = 0; i <= PIECES; i++) {
        float angle = glm_rad(-80 + 150 * (float)i / PIECES);
        points[i] = along(centre, xyz(0, sinf(angle), cosf(angle)), radius_m);
        if (i > 0)
            sketch_line(sketch, pose_point(model->pose, points[i - 1]),
                        pose_point(model->pose, points[i]), 0.004F, rgb(THEME_ACCENT));
    }
    for (int side = -1; side <= 1; side += 2)
        sketch_line(
            sketch, pose_point(model->pose, points[PIECES]),
            pose_point(model->pose, along(points[PIECES - 4], xyz(1, 0, 0), 0.011F * (float)side)),
            0.004F, rgb(THEME_ACCENT));
}

void marks_handle(const MapModel *model, bool held, Sketch *sketch) {
    static const float half_m = 0.065F;
    if (!model->handle)
        return;
    Vec3 middle = map_handle_at(model);
    Vec3 ends[] = {along(middle, xyz(1, 0, 0), -half_m), along(middle, xyz(1, 0, 0), half_m)};
    sketch_rod(sketch, pose_point(model->pose, ends[0]), pose_point(model->pose, ends[1]), 0.016F,
               0.016F, rgb(held ? THEME_ACCENT : THEME_TEXT));
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        float reach_m = (-middle.y - map_plate_half_size(model).y) * (1.01F - model->form.slide);
        sketch_rod(sketch, pose_point(model->pose, ends[i]),
                   pose_point(model->pose, along(ends[i], xyz(0, 1, 0), reach_m)), 0.005F, 0.005F,
                   rgb(THEME_QUIET_TEXT));
        if (!held)
            add_twist_arrow(model, along(middle, xyz(1, 0, 0), (i ? 1.6F : -1.6F) * half_m),
                            sketch);
    }
}
