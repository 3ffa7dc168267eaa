#include "vis/maps/pointer.h"

#include "vis/draw/theme.h"
#include "vis/maps/names.h"
#include "vis/maps/pick.h"
#include <string.h>

void pointer_start(Pointer *pointer, const Stimulus *stimulus, bool enabled) {
    pointer->enabled = enabled;
    pointer->map = NULL;
    pointer->pointing = pointing_start(stimulus);
}

void pointer_update(Pointer *pointer, const MapModel *maps, size_t count, const InputFrame *input,
                    OutputFrame *output) {
    if (!pointer->enabled)
        return;
    const MapModel *found[HAND_COUNT] = {0};
    RayHit hits[HAND_COUNT] = {{NAN}, {NAN}};
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        if (!input->hands[hand].trigger_held && !input->hands[hand].turn_held)
            hits[hand] = maps_hit(maps, count, input->hands[hand].aim, &found[hand]);
    Pointing *pointing = &pointer->pointing;
    double before = pointing->pointed;
    pointing_aim(pointing, hits, input, output);
    pointing->hits[1 - pointing->hand].distance_m = 0; /* there is one tag, and so one beam */
    pointer->map = found[pointing->hand];
    pointer->area = pointer->map ? (size_t)pointing->pointed : NOT_FOUND;
    pointer->labelled = pointer->labelled && pointing->pointed == before;
}

VisScalar pointer_state(const Pointer *pointer) {
    if (!pointer->map)
        return (VisScalar){"pointed", NAN, NULL};
    const Stimulus *stimulus = pointer->map->stimulus;
    return (VisScalar){"pointed", stimulus_areas(stimulus).values[pointer->area],
                       stimulus->dataset->areas.items[pointer->area].id};
}

void pointer_restore(Pointer *pointer, const MapModel *map, VisScalar state) {
    const Areas *areas = &map->stimulus->dataset->areas;
    pointer->map = NULL;
    pointer->labelled = false;

    for (size_t i = 0; state.label && i < areas->count; i++) {
        if (text_equal(areas->items[i].id, state.label)) {
            pointer->map = map;
            pointer->area = i;
        }
    }
}

/* The tag floats above the tallest prism, so that none can hide it. */
static void add_tag(Pointer *pointer, Vec3 viewer) {
    const MapModel *map = pointer->map;
    Sketch *sketch = &pointer->sketch;
    Vec3 top = pose_point(map->pose, map_top_of(map, pointer->area));
    Vec3 clear = pose_point(
        map->pose, along(map_foot_of(map, pointer->area), xyz(0, 0, 1), map_height_m(map)));
    float size_m = 0.026F * glms_vec3_distance(clear, viewer);
    float name_m = pointer->name.width * size_m;
    float half_m = (name_m + (pointer->value.width + 1.9F) * size_m) / 2;
    sketch->plane = pose_facing(clear, viewer);
    sketch->plane.position = pose_point(sketch->plane, xyz(0, 1.6F * size_m, half_m + 2 * size_m));
    sketch_line(sketch, top, sketch->plane.position, 0.22F * size_m, rgb(THEME_TEXT));
    sketch_line(sketch, top, sketch->plane.position, 0.12F * size_m, rgb(THEME_PANEL));
    sketch_box(sketch, (Box){-half_m, 0, half_m, 1.9F * size_m}, 0.4F * size_m, 0,
               rgb(THEME_PANEL));
    Ink ink = {size_m, rgb(THEME_TEXT), false, 0, 0.5F};
    sketch_label(sketch, &pointer->name, 0.6F * size_m - half_m, 0.95F * size_m, ink);
    sketch_label(sketch, &pointer->value, 1.3F * size_m + name_m - half_m, 0.95F * size_m, ink);
}

void pointer_warm_up(Pointer *pointer, const MapModel *map) {
    const Areas *areas = &map->stimulus->dataset->areas;
    pointer->map = map;
    pointer->area = 0;
    pointer->labelled = false;

    for (size_t i = 0; i < areas->count; i++)
        if (strlen(areas->items[i].name) > strlen(areas->items[pointer->area].name))
            pointer->area = i;
}

void pointer_prepare(Pointer *pointer, Graphics *graphics, Vec3 viewer) {
    sketch_begin(&pointer->sketch, graphics);
    if (!pointer->map)
        return;
    const Areas *areas = &pointer->map->stimulus->dataset->areas;
    names_of_areas(areas, graphics); /* rasterises the characters of them all, the first time */
    if (!pointer->labelled) {
        NumberText value = text_from_number(round(pointer->map->areas.values[pointer->area]));
        label_set(&pointer->name, graphics->fonts, &graphics->arena,
                  areas->items[pointer->area].name, (LabelStyle){0});
        label_set(&pointer->value, graphics->fonts, &graphics->arena, value.chars,
                  (LabelStyle){.bold = true});
        pointer->labelled = true;
    }
    pointing_add_beams(&pointer->pointing, &pointer->sketch);
    add_tag(pointer, viewer);
}

void pointer_draw(Pointer *pointer) {
    sketch_draw(&pointer->sketch);
}
