#include "vis/draw/annotate.h"

#include "vis/draw/theme.h"

#include <math.h>

enum { SETS = 256, WAYS = 4, USUAL_GLYPHS = 64, SLICES = 96 };

typedef struct {
    uint64_t key, used;
    Label label;
} Remembered;

typedef struct {
    Remembered entries[SETS][WAYS];
    uint64_t clock;
} Memory;

static Memory *memory_of(Graphics *graphics) {
    static const char key = 0;
    Memory *memory = graphics_shared(graphics, &key, sizeof *memory);
    for (size_t i = 0; memory->clock == 0 && i < SETS * WAYS; i++)
        memory->entries[i / WAYS][i % WAYS].label.glyphs.items =
            arena_reserve(&graphics->arena, NULL, USUAL_GLYPHS, sizeof(Glyph));
    memory->clock++;
    return memory;
}

const Label *annotate_label(Graphics *graphics, const char *text, bool bold, float most_ems) {
    uint64_t key = 14695981039346656037U ^ (2 * (uint64_t)(16 * most_ems) + bold); /* FNV-1a */
    for (const char *c = text; *c; c++)
        key = (key * 1099511628211U ^ (unsigned char)*c) * 1099511628211U;
    Memory *memory = memory_of(graphics);
    Remembered *set = memory->entries[(key >> 32) % SETS];
    Remembered *entry = set;
    for (size_t i = 1; i < WAYS && entry->key != key; i++)
        if (set[i].key == key || set[i].used < entry->used)
            entry = &set[i];
    if (entry->key != key)
        label_set_within(&entry->label, graphics->fonts, &graphics->arena, text,
                         (LabelStyle){.bold = bold}, most_ems);
    entry->key = key;
    entry->used = memory->clock;
    return &entry->label;
}

float annotate_text(Sketch *sketch, const char *text, float x, float y, Ink ink) {
    const Label *label = annotate_label(sketch->quads.graphics, text, false, 40);
    sketch_label(sketch, label, x, y, ink);
    return label->width * ink.size_m;
}

float annotate_fitted(Sketch *sketch, const char *text, bool bold, float room_m, vec2s at,
                      Ink ink) {
    const Label *label =
        annotate_label(sketch->quads.graphics, text, bold, room_m / ink.size_m / 0.6F);
    ink.size_m = fminf(ink.size_m, room_m / fmaxf(label->width, 1e-3F));
    sketch_label(sketch, label, at.x, at.y, ink);
    return label->width * ink.size_m;
}

void annotate_tag(Sketch *sketch, const char *text, Vec3 point, Vec3 viewer) {
    const Label *label = annotate_label(sketch->quads.graphics, text, false, 24);
    float size_m = 0.02F * glms_vec3_distance(point, viewer);
    float half_m = (label->width / 2 + 0.6F) * size_m;
    float height_m = (label->height + 0.5F) * size_m;
    sketch->plane = pose_facing(point, viewer);
    sketch->plane.position = pose_point(sketch->plane, xyz(0, 2 * size_m, half_m / 2 + 2 * size_m));
    sketch_line(sketch, point, sketch->plane.position, 0.1F * size_m, rgb(THEME_TEXT));
    sketch_box(sketch, (Box){-half_m, 0, half_m, height_m}, 0.4F * size_m, 0, rgb(THEME_PANEL));
    sketch_label(sketch, label, 0, height_m / 2, (Ink){size_m, rgb(THEME_TEXT), false, 0.5F, 0.5F});
}

void annotate_beam(Sketch *sketch, const HandInput *hand, float length_m) {
    Pose aim = hand->aim.pose;
    if (hand->device != DEVICE_MOUSE && pose_is_valid(hand->aim))
        sketch_line(sketch, aim.position, along(aim.position, pose_forward(aim), length_m), 0.002F,
                    faded(rgb(THEME_ACCENT), 0.7F));
}

Ticks ticks_within(Range range, size_t most) {
    double rough = (range.high - range.low) / (double)most;
    if (!(rough > 1e-12 * fabs(range.high)) || !isfinite(rough))
        return (Ticks){range.low, 0, 1};
    double unit = pow(10, floor(log10(rough)));
    static const double multiples[] = {1, 2, 5, 10, 20};
    for (size_t i = 0; i < COUNT_OF(multiples); i++) {
        double step = unit * multiples[i];
        double first = ceil(range.low / step - 1e-9);
        double count = floor(range.high / step + 1e-9) - first + 1;
        if (count >= 1 && count <= (double)most)
            return (Ticks){first * step, step, (size_t)count};
    }
    return (Ticks){range.low, 0, 1};
}

double ticks_value(Ticks ticks, size_t index) {
    return ticks.first + ticks.step * (double)index;
}

NumberText ticks_text(Ticks ticks, size_t index) {
    NumberText text;
    double value = ticks_value(ticks, index);
    value = fabs(value) < ticks.step / 2 ? 0 : value;
    bool plain = ticks.step >= 1e-6 && fabs(value) < 1e10;
    snprintf(text.chars, sizeof text.chars, plain ? "%s%.*f" : "%s%.*g", value < 0 ? "−" : "",
             plain ? (int)fmax(0, ceil(-log10(ticks.step) - 1e-9)) : 5, fabs(value));
    return text;
}

void annotate_scale(Sketch *sketch, Box box, Palette palette, Range range, Ink ink) {
    float height = box.top - box.bottom;
    for (int i = 0; i < SLICES; i++)
        sketch_fill(sketch,
                    (Box){box.left, box.bottom + height * (float)i / SLICES, box.right,
                          box.bottom + height * (float)(i + 1) / SLICES},
                    palette_at(palette, ((float)i + 0.5F) / SLICES));
    Ticks ticks = ticks_within(range, 7);
    ink.across = 0;
    ink.downward = 0.5F;
    for (size_t i = 0; i < ticks.count; i++) {
        double share =
            ticks.step > 0 ? (ticks_value(ticks, i) - range.low) / (range.high - range.low) : 1;
        float y = box.bottom + height * (float)share;
        sketch_box(
            sketch,
            box_around(box.right + 0.2F * ink.size_m, y, 0.4F * ink.size_m, 0.08F * ink.size_m), 0,
            0, ink.colour);
        annotate_text(sketch, ticks_text(ticks, i).chars, box.right + 0.7F * ink.size_m, y, ink);
    }
}
