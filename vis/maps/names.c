#include "vis/maps/names.h"

#include "vis/draw/theme.h"

static const float thickness_em = 0.98F; /* from a descender to an ascender */
static const float room_to_appear = 1.15F;

const Label *names_of_areas(const Areas *areas, Graphics *graphics) {
    Label **labels = graphics_shared(graphics, areas->items, sizeof *labels);
    if (!*labels) {
        *labels = ARENA_NEW(&graphics->arena, Label, areas->count);
        for (size_t i = 0; i < areas->count; i++)
            label_set_within(*labels + i, graphics->fonts, &graphics->arena, areas->items[i].name,
                             (LabelStyle){0}, NAME_LENGTH_EM - 0.5F);
    }
    return *labels;
}

/* Whether one of a row's names clears the nearest that is kept on either side of it. */
static bool fits(const NameSpan *span, const NameSpan *before, const NameSpan *after, float room) {
    return (!before ||
            fabsf(span->middle - before->middle) >= room * (span->half + before->half)) &&
           (!after || fabsf(span->middle - after->middle) >= room * (span->half + after->half));
}

/* Keeps those of this rank that fit among the ones kept already. */
static void keep_rank(NameSpan *row, size_t count, int rank) {
    const NameSpan *before = NULL;
    for (size_t i = 0, next = 0; i < count; i++) {
        while (next < count && (next <= i || !row[next].shown))
            next++;
        if (row[i].rank == rank)
            row[i].shown = fits(&row[i], before, next < count ? &row[next] : NULL,
                                rank % 2 ? room_to_appear : 1);
        before = row[i].shown ? &row[i] : before;
    }
}

void names_choose(BarNames *names, const MapModel *model, Vec3 viewer, Arena *arena) {
    const Chart *chart = model->chart;
    size_t count = model->stimulus->dataset->areas.count;
    names->spans = arena_reserve(arena, names->spans, count, sizeof(NameSpan));
    Vec3 eye = pose_point(pose_inverse(chart_plane(chart)), viewer);
    for (size_t slot = 0; slot < count; slot++) {
        size_t area = chart->order[slot];
        float aside_m = chart->places[area].x - eye.x;
        bool showed = names->revision != chart->revision || names->spans[slot].shown;
        names->spans[slot] = (NameSpan){.middle = atan2f(aside_m, fabsf(eye.z)),
                                        .half = thickness_em * chart->name_size_m / 2 /
                                                sqrtf(aside_m * aside_m + eye.z * eye.z + 1e-6F),
                                        .rank = 2 * (model->areas.targets[area] == 0) + !showed};
    }
    names->revision = chart->revision;
    for (size_t first = 0; first < count; first += chart->per_row)
        for (int rank = 0; rank < 4; rank++)
            keep_rank(names->spans + first,
                      count - first < chart->per_row ? count - first : chart->per_row, rank);
}

void names_sketch(const BarNames *names, const MapModel *model, Vec3 viewer, float opacity,
                  Graphics *graphics, Sketch *sketch) {
    const Chart *chart = model->chart;
    const Areas *areas = &model->stimulus->dataset->areas;
    const Label *labels = names_of_areas(areas, graphics);
    Pose plane = pose_compose(model->pose, chart_plane(chart));
    Vec3 eye = pose_point(pose_inverse(plane), pose_point(model->pose, viewer));
    Quat reading_up = glms_quatv(GLM_PI_2f, xyz(0, 0, 1));
    float size_m = chart->name_size_m;
    for (size_t slot = 0; slot < areas->count; slot++) {
        if (!names->spans[slot].shown)
            continue;
        size_t area = chart->order[slot];
        vec2s place = chart->places[area];
        Quat turn = glms_quatv(atan2f(eye.x - place.x, eye.z), xyz(0, 1, 0));
        sketch->plane =
            pose_compose(plane, (Pose){xyz(place.x, place.y - 0.008F * model->width_m, 0),
                                       glms_quat_mul(turn, reading_up)});
        if (model->areas.targets[area] > 0)
            sketch_box(sketch,
                       (Box){-(labels[area].width + 0.5F) * size_m, -0.58F * size_m, 0.1F * size_m,
                             0.58F * size_m},
                       0.25F * size_m, 0, faded(rgb(THEME_TARGET_GROUND), opacity));
        sketch_label(sketch, &labels[area], -0.2F * size_m, 0.06F * size_m,
                     (Ink){size_m, faded(rgb(0xFFFFFF), opacity), false, 1, 0.5F});
    }
}
