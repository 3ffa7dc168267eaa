#include "vis/maps/figure.h"

#include "vis/maps/marks.h"

const char *const figure_phrases[] = {"A", "B", "Generated values", NULL};

static void set_labels(Figure *figure, Graphics *graphics) {
    for (size_t i = 0; i < 2; i++)
        label_set(&figure->letters[i], graphics->fonts, &graphics->arena,
                  graphics_say(graphics, figure_phrases[i]), (LabelStyle){.bold = true});
    label_set(&figure->caption, graphics->fonts, &graphics->arena,
              graphics_say(graphics, figure_phrases[2]), (LabelStyle){0});
}

/* Names come once the bars have all but arrived over them. */
static void add_names(Figure *figure, const MapModel *model, Graphics *graphics, Vec3 viewer) {
    float opacity = glm_smoothstep(0.93F, 1, model->form.slide);
    Vec3 local = pose_point(pose_inverse(model->pose), viewer);
    if (opacity == 0)
        return;
    names_choose(&figure->names, model, local, &graphics->arena);
    names_sketch(&figure->names, model, local, opacity, graphics, &figure->sketch);
}

void figure_prepare(Figure *figure, const MapModel *model, bool held, Graphics *graphics,
                    Vec3 viewer) {
    if (!figure->caption.glyphs.items)
        set_labels(figure, graphics);
    surface_prepare(&figure->surface, model, !figure->current, graphics);
    figure->current = true;
    sketch_begin(&figure->backdrop, graphics);
    sketch_begin(&figure->sketch, graphics);
    marks_backdrop(model, viewer, &figure->backdrop);
    if (model->stimulus->dataset->generated)
        marks_caption(model, &figure->caption, viewer, &figure->sketch);
    marks_target_bars(model, viewer, &figure->sketch);
    add_names(figure, model, graphics, viewer);
    legends_prepare(&figure->legends, model, viewer, graphics, &figure->sketch);
    marks_leaders(model, figure->letters, viewer, &figure->sketch);
    marks_handle(model, held, &figure->sketch);
}

void figure_draw_solid(Figure *figure) {
    surface_draw_solid(&figure->surface);
    legends_draw(&figure->legends);
}

void figure_draw_blended(Figure *figure) {
    sketch_draw(&figure->backdrop);
    surface_draw_blended(&figure->surface);
    sketch_draw(&figure->sketch);
}
