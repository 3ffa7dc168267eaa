#include "vis/maps/pointer.h"

#include "vis/maps/names.h"
#include "vis/maps/pick.h"
#include "vis/theme.h"
#include <string.h>

void pointer_start(Pointer *pointer, bool enabled) {
    pointer->enabled = enabled;
    pointer->map = NULL;
    pointer->hand = HAND_RIGHT;
}

static bool point_with(Pointer *pointer, const HandInput *hand, const MapModel *maps,
                       size_t count) {
    if (!pose_is_valid(hand->aim) || hand->trigger_held || hand->turn_held)
        return false;
    Pose aim = hand->aim.pose;
    float nearest_m = INFINITY;
    for (const MapModel *map = maps; map < maps + count; map++) {
        Pick pick = map_pick(map, aim);
        if (pick.distance_m >= nearest_m)
            continue;
        nearest_m = pick.distance_m;
        pointer->map = map;
        pointer->area = pick.area;
        pointer->beam[1] = along(aim.position, pose_forward(aim), nearest_m);
        pointer->beam[0] = hand->device == DEVICE_MOUSE ? pointer->beam[1] : aim.position;
    }
    return pointer->map != NULL;
}

void pointer_update(Pointer *pointer, const MapModel *maps, size_t count, const InputFrame *input,
                    Haptics *haptics) {
    size_t before = pointer->map ? pointer->area : NOT_FOUND;
    pointer->map = NULL;
    if (!pointer->enabled)
        return;
    Hand other = pointer->hand == HAND_LEFT ? HAND_RIGHT : HAND_LEFT;
    if (!point_with(pointer, &input->hands[pointer->hand], maps, count) &&
        point_with(pointer, &input->hands[other], maps, count))
        pointer->hand = other;
    if (pointer->map && pointer->area != before) {
        pointer->labelled = false;
        haptics->amplitude[pointer->hand] = 0.1F;
    }
}

VisScalar pointer_state(const Pointer *pointer) {
    if (!pointer->map)
        return (VisScalar){"pointed", NAN, NULL};
    const Stimulus *stimulus = pointer->map->stimulus;
    return (VisScalar){"pointed", stimulus->values[pointer->area],
                       stimulus->dataset->areas.items[pointer->area].id};
}

void pointer_restore(Pointer *pointer, const MapModel *map, VisScalar state) {
    const Areas *areas = &map->stimulus->dataset->areas;
    pointer->map = NULL;
    pointer->labelled = false;
    pointer->beam[0] = pointer->beam[1];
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

void pointer_rehearse(Pointer *pointer, const MapModel *map) {
    const Areas *areas = &map->stimulus->dataset->areas;
    pointer->map = map;
    pointer->area = 0;
    pointer->labelled = false;
    pointer->beam[0] = xyz(0, 0, 0);
    pointer->beam[1] = map->pose.position;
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
        NumberText value = text_from_number(round(pointer->map->stimulus->values[pointer->area]));
        label_set(&pointer->name, graphics->fonts, &graphics->arena,
                  areas->items[pointer->area].name, (LabelStyle){0});
        label_set(&pointer->value, graphics->fonts, &graphics->arena, value.chars,
                  (LabelStyle){.bold = true});
        pointer->labelled = true;
    }
    if (!glms_vec3_eqv(pointer->beam[0], pointer->beam[1]))
        sketch_line(&pointer->sketch, pointer->beam[0], pointer->beam[1], 0.002F,
                    faded(rgb(THEME_ACCENT), 0.7F));
    add_tag(pointer, viewer);
}

void pointer_draw(Pointer *pointer) {
    sketch_draw(&pointer->sketch);
}
