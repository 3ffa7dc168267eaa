#include "vis/maps/figure.h"

#include "vis/theme.h"

/* A leader rises clear of every prism, then slants up the map and away from the other target, so
 * that a letter covers neither. */
static void add_leader(Figure *figure, const MapModel *model, size_t area, size_t letter,
                       Vec3 viewer) {
    Sketch *sketch = &figure->sketch;
    float scale = model->width_m;
    float radius_m = 0.017F * scale;
    Vec3 top = map_top_of(model, area);
    Vec3 knee = xyz(top.x, top.y, model->rise * (model->max_height_m + 0.01F));
    Vec3 end =
        glms_vec3_add(knee, glms_vec3_scale(xyz(letter ? 0.075F : -0.075F, 0.06F, 0.02F), scale));
    Vec3 path[] = {pose_point(model->pose, top), pose_point(model->pose, knee),
                   pose_point(model->pose, end)};
    for (int core = 0; core < 2; core++)
        for (size_t i = model->rise > 0 ? 0 : 1; i < 2; i++)
            sketch_line(sketch, path[i], path[i + 1], (core ? 0.0015F : 0.0028F) * scale,
                        rgb(core ? THEME_TARGET : THEME_TEXT));
    sketch->plane = pose_facing(path[2], viewer);
    sketch_box(sketch, box_around(0, 0, 2.15F * radius_m, 2.15F * radius_m), 1.075F * radius_m, 0,
               rgb(THEME_TEXT));
    sketch_box(sketch, box_around(0, 0, 2 * radius_m, 2 * radius_m), radius_m, 0,
               rgb(THEME_TARGET));
    sketch_label(sketch, &figure->letters[letter], 0, 0,
                 (Ink){1.3F * radius_m, rgb(0xFFFFFF), false, 0.5F, 0.5F});
}

static void add_leaders(Figure *figure, const MapModel *model, Vec3 viewer) {
    const Areas *areas = &model->stimulus->dataset->areas;
    size_t targets[2];
    size_t count = 0;
    for (size_t i = 0; i < areas->count && count < 2; i++)
        if (model->stimulus->targets[i])
            targets[count++] = i;
    bool swapped =
        count == 2 && areas->items[targets[0]].inside.x > areas->items[targets[1]].inside.x;
    for (size_t i = 0; i < count; i++) /* A is the western one */
        add_leader(figure, model, targets[i], swapped ? 1 - i : i, viewer);
}

static void set_labels(Figure *figure, Graphics *graphics) {
    label_set(&figure->letters[0], graphics->fonts, &graphics->arena, "A",
              (LabelStyle){.bold = true});
    label_set(&figure->letters[1], graphics->fonts, &graphics->arena, "B",
              (LabelStyle){.bold = true});
    label_set(&figure->caption, graphics->fonts, &graphics->arena, "Generated values",
              (LabelStyle){0});
}

void figure_prepare(Figure *figure, const MapModel *model, Graphics *graphics, Vec3 viewer) {
    if (!figure->caption.glyphs.items)
        set_labels(figure, graphics);
    surface_prepare(&figure->surface, model, !figure->current, graphics);
    figure->current = true;
    sketch_begin(&figure->sketch, graphics);
    if (model->stimulus->dataset->generated) {
        vec2s corner = glms_vec2_subs(map_plate_half_size(model), 0.014F * model->width_m);
        figure->sketch.plane = model->pose;
        sketch_label(&figure->sketch, &figure->caption, -corner.x, -corner.y,
                     (Ink){0.013F * model->width_m, rgb(THEME_TEXT), false, 0, 1});
    }
    legends_prepare(&figure->legends, model, viewer, graphics, &figure->sketch);
    if (model->stimulus->marking == MARK_LEADERS)
        add_leaders(figure, model, viewer);
}

void figure_draw(Figure *figure) {
    surface_draw_solid(&figure->surface);
    legends_draw(&figure->legends);
    surface_draw_blended(&figure->surface);
    sketch_draw(&figure->sketch);
}
