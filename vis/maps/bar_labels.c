#include "vis/maps/bar_labels.h"

#include "vis/draw/theme.h"

#include <assert.h>
#include <string.h>

static const float thickness_em = 0.98F;   /* from a descender to an ascender */
static const float room_to_appear = 1.15F; /* times the room that a label needs to stay */

const Label *bar_labels_of_areas(const Areas *areas, Graphics *graphics) {
    Label **labels = graphics_cached(graphics, areas->items, sizeof *labels);
    if (!*labels) {
        *labels = ARENA_NEW(&graphics->arena, Label, areas->count);
        for (size_t i = 0; i < areas->count; i++)
            label_lay_out_within(*labels + i, graphics->fonts, &graphics->arena,
                                 areas->items[i].name, (LabelStyle){0}, BAR_LABEL_EMS - 0.5F);
    }
    return *labels;
}

/* Whether a label is clear of the nearest shown label on each side. Either may be NULL. */
static bool fits(const BarLabelSpan *span, const BarLabelSpan *before, const BarLabelSpan *after,
                 float room) {
    return (!before ||
            fabsf(span->middle - before->middle) >= room * (span->half + before->half)) &&
           (!after || fabsf(span->middle - after->middle) >= room * (span->half + after->half));
}

/* Shows those labels of this rank that fit among the labels that are already shown. */
static void show_rank(BarLabelSpan *row, size_t count, int rank) {
    const BarLabelSpan *before = NULL;
    for (size_t i = 0, next = 0; i < count; i++) {
        while (next < count && (next <= i || !row[next].shown))
            next++;
        if (row[i].rank == rank)
            row[i].shown = fits(&row[i], before, next < count ? &row[next] : NULL,
                                rank % 2 ? room_to_appear : 1);
        before = row[i].shown ? &row[i] : before;
    }
}

/* atan2(aside, ahead), given that angle for a nearby `aside`. A chart may have thousands of bars,
 * and the series for the small step between two is several times as fast as atan2. */
static double next_angle(double angle, double aside_before, double aside, double ahead) {
    double adjacent = ahead * ahead + aside_before * aside;
    double opposite = ahead * (aside - aside_before);
    if (!(fabs(opposite) < 0.01 * adjacent))
        return atan2(aside, ahead);
    double tangent = opposite / adjacent;
    return angle + tangent * (1 - tangent * tangent / 3);
}

void bar_labels_choose(BarLabels *labels, const PlacedMap *map, Vec3 viewer, Arena *arena) {
    const BarLayout *bars = map->bars;
    size_t count = map->stimulus->dataset->areas.count;
    labels->spans = arena_reserve(arena, labels->spans, count, sizeof(BarLabelSpan));
    Vec3 eye = pose_point(pose_inverse(bar_layout_plane(bars)), viewer);
    double angle = 0;
    float aside_m = 0;
    for (size_t slot = 0; slot < count; slot++) {
        size_t area = bars->order[slot];
        float before_m = aside_m;
        aside_m = bars->places[area].x - eye.x;
        angle = next_angle(angle, before_m, aside_m, fabsf(eye.z));
        bool was_shown = labels->revision != bars->revision || labels->spans[slot].shown;
        labels->spans[slot] =
            (BarLabelSpan){.middle = (float)angle,
                           .half = thickness_em * bars->label_size_m / 2 /
                                   sqrtf(aside_m * aside_m + eye.z * eye.z + 1e-6F),
                           .rank = 2 * (map->areas.targets[area] == 0) + !was_shown};
    }
    labels->revision = bars->revision;
    for (size_t first = 0; first < count; first += bars->per_row)
        for (int rank = 0; rank < 4; rank++)
            show_rank(labels->spans + first,
                      count - first < bars->per_row ? count - first : bars->per_row, rank);
}

/* Targets are marked, so a task needs a name only if its question uses it. */
static bool is_named_in_question(const PlacedMap *map, size_t area) {
    const Stimulus *stimulus = map->stimulus;
    return stimulus->prompt && strstr(stimulus->prompt, stimulus->dataset->areas.items[area].name);
}

void bar_labels_draw(const BarLabels *labels, const PlacedMap *map, Vec3 viewer, float opacity,
                     Graphics *graphics, Sketch *sketch) {
    const BarLayout *bars = map->bars;
    assert(labels->revision == bars->revision);
    const Areas *areas = &map->stimulus->dataset->areas;
    const Label *names = bar_labels_of_areas(areas, graphics);
    Pose plane = pose_compose(map->pose, bar_layout_plane(bars));
    Vec3 eye = pose_point(pose_inverse(plane), pose_point(map->pose, viewer));
    Quat reading_up = glms_quatv(GLM_PI_2f, xyz(0, 0, 1));
    float size_m = bars->label_size_m;
    for (size_t slot = 0; slot < areas->count; slot++) {
        if (!labels->spans[slot].shown)
            continue;
        size_t area = bars->order[slot];
        vec2s place = bars->places[area];
        Quat turn = glms_quatv(atan2f(eye.x - place.x, eye.z), xyz(0, 1, 0));
        sketch->plane = pose_compose(plane, (Pose){xyz(place.x, place.y - 0.008F * map->width_m, 0),
                                                   glms_quat_mul(turn, reading_up)});
        if (map->areas.targets[area] > 0)
            sketch_box(sketch,
                       (Box){-(names[area].width + 0.5F) * size_m, -0.58F * size_m, 0.1F * size_m,
                             0.58F * size_m},
                       0.25F * size_m, 0, faded(rgb(THEME_TARGET_GROUND), opacity));
        sketch_label(sketch, &names[area], -0.2F * size_m, 0.06F * size_m,
                     (TextStyle){.size_m = size_m,
                                 .colour = faded(rgb(0xFFFFFF), opacity),
                                 .across = 1,
                                 .downward = 0.5F,
                                 .incidental = !is_named_in_question(map, area)});
    }
}
