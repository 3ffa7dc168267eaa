#include "vis/maps/draw_map.h"

#include "vis/maps/draw_backdrop.h"
#include "vis/maps/draw_handle.h"
#include "vis/maps/target_markers.h"

enum { MAP_PHRASE_A, MAP_PHRASE_B, MAP_PHRASE_GENERATED };
const char *const map_phrases[] = {"A", "B", "Generated values", NULL};

/* The labels fade in when the bars have almost reached their places. */
static void add_bar_labels(MapRenderer *renderer, const PlacedMap *map, Graphics *graphics,
                           Vec3 viewer) {
    float opacity = glm_smoothstep(0.93F, 1, map->form.slide);
    if (opacity == 0)
        return;
    Vec3 local = pose_point(pose_inverse(map->pose), viewer);
    bar_labels_choose(&renderer->labels, map, local, &graphics->arena);
    bar_labels_draw(&renderer->labels, map, local, opacity, graphics, &renderer->annotations);
}

void map_renderer_prepare(MapRenderer *renderer, const PlacedMap *map, bool held,
                          Graphics *graphics, Vec3 viewer) {
    area_renderer_prepare(&renderer->areas, map, !renderer->up_to_date, graphics);
    renderer->up_to_date = true;
    sketch_begin(&renderer->backdrop, graphics);
    map_draw_chart_backdrop(map, viewer, &renderer->backdrop);

    Sketch *sketch = &renderer->annotations;
    const char *letters[] = {graphics_translate(graphics, map_phrases[MAP_PHRASE_A]),
                             graphics_translate(graphics, map_phrases[MAP_PHRASE_B])};
    sketch_begin(sketch, graphics);
    if (map->stimulus->dataset->generated)
        map_draw_caption(map, graphics_translate(graphics, map_phrases[MAP_PHRASE_GENERATED]),
                         viewer, sketch);
    sketch_begin(&renderer->around_targets, graphics);
    map_draw_target_bars(map, viewer, &renderer->around_targets);
    add_bar_labels(renderer, map, graphics, viewer);
    map_legends_prepare(&renderer->legends, map, viewer, graphics, sketch);
    map_draw_target_letters(map, letters, viewer, sketch, &renderer->around_targets);
    map_draw_handle(map, held, sketch);
}

void map_renderer_draw_solid(MapRenderer *renderer) {
    area_renderer_draw_solid(&renderer->areas);
    map_legends_draw(&renderer->legends);
}

void map_renderer_draw_blended(MapRenderer *renderer) {
    sketch_draw(&renderer->backdrop);
    area_renderer_draw_blended(&renderer->areas);
    area_renderer_draw_markers(&renderer->areas, &renderer->around_targets);
    sketch_draw(&renderer->annotations);
}
