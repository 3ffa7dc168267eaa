#include "vis/wedges/site_map.h"

#include "vis/wedges/study/forest_data.h"

#include <math.h>
#include <stdlib.h>

enum { STRIPS = 200, DOT_CELLS = 160 };

static const float joined_within_m = 0.002F; /* nearer pieces of land are drawn as one */

/* Where a border crosses the middle line of a strip. */
typedef struct {
    size_t strip;
    float x;
} StripCrossing;

typedef struct {
    Arena arena;
    StripCrossing *items;
    size_t count;
} StripCrossings;

/* Only the part that lies within the frame, by the method of Liang and Barsky. */
static void add_border(SiteMap *map, SiteMapBorder border, Box frame, Arena *arena) {
    const float low[] = {frame.left, frame.bottom};
    const float high[] = {frame.right, frame.top};
    float first = 0;
    float last = 1;
    for (size_t axis = 0; axis < 2; axis++) {
        float run = border.to.raw[axis] - border.from.raw[axis];
        run = run == 0 ? 1e-9F : run;
        first = fmaxf(first, ((run > 0 ? low : high)[axis] - border.from.raw[axis]) / run);
        last = fminf(last, ((run > 0 ? high : low)[axis] - border.from.raw[axis]) / run);
    }
    if (first < last)
        ARENA_PUSH(arena, map->borders, map->border_count,
                   (SiteMapBorder){.from = glms_vec2_lerp(border.from, border.to, first),
                                   .to = glms_vec2_lerp(border.from, border.to, last)});
}

static float strip_y(Box frame, float strip) {
    return glm_lerp(frame.bottom, frame.top, strip / STRIPS);
}

/* The first strip whose middle line is at or above a height. */
static size_t strip_above(Box frame, float y) {
    float per_m = STRIPS / (frame.top - frame.bottom);
    return (size_t)fminf(fmaxf(ceilf((y - frame.bottom) * per_m - 0.5F), 0), STRIPS);
}

static void add_crossings(StripCrossings *crossings, SiteMapBorder border, Box frame) {
    vec2s from = border.from;
    vec2s to = border.to;
    size_t end = strip_above(frame, fmaxf(from.y, to.y));
    for (size_t strip = strip_above(frame, fminf(from.y, to.y)); strip < end; strip++) {
        float share = (strip_y(frame, (float)strip + 0.5F) - from.y) / (to.y - from.y);
        ARENA_PUSH(&crossings->arena, crossings->items, crossings->count,
                   (StripCrossing){.strip = strip, .x = glm_lerp(from.x, to.x, share)});
    }
}

static int by_strip_and_x(const void *first, const void *second) {
    const StripCrossing *a = first;
    const StripCrossing *b = second;
    return a->strip != b->strip ? (a->strip > b->strip) - (a->strip < b->strip)
                                : (a->x > b->x) - (a->x < b->x);
}

/* Rings are closed, so each strip has an even number of crossings, and land lies between pairs. */
static void add_land(SiteMap *map, const StripCrossings *crossings, Box frame, Arena *arena) {
    const StripCrossing *at = crossings->items;
    for (size_t i = 0; i + 1 < crossings->count; i += 2) {
        size_t strip = at[i].strip;
        Box box = {.left = fmaxf(at[i].x, frame.left),
                   .bottom = strip_y(frame, (float)strip),
                   .top = strip_y(frame, (float)strip + 1)};
        while (i + 3 < crossings->count && at[i + 2].strip == strip &&
               at[i + 2].x - at[i + 1].x < joined_within_m)
            i += 2;
        box.right = fminf(at[i + 1].x, frame.right);
        if (box.left < box.right)
            ARENA_PUSH(arena, map->land, map->land_count, box);
    }
}

static vec2s in_frame(Box frame, double map_x, double map_y) {
    return (vec2s){{glm_lerp(frame.left, frame.right, (float)(map_x + 0.5)),
                    glm_lerp(frame.bottom, frame.top, (float)(map_y / FOREST_MAP_HEIGHT + 0.5))}};
}

void site_map_place_other_plots(SiteMap *map, const DataTable *plots, Box frame, Arena *arena) {
    map->other_plot_count = 0;
    const double *xs = data_table_values(plots, "map_x");
    const double *ys = data_table_values(plots, "map_y");
    bool taken[DOT_CELLS + 1][DOT_CELLS + 1] = {0};
    for (size_t i = 0; xs && ys && i < plots->rows; i++) {
        if (!(fabs(xs[i]) <= 0.5 && fabs(ys[i]) <= FOREST_MAP_HEIGHT / 2))
            continue;
        bool *cell =
            &taken[(size_t)((xs[i] + 0.5) * DOT_CELLS)][(size_t)((ys[i] + 0.5) * DOT_CELLS)];
        if (!*cell)
            ARENA_PUSH(arena, map->other_plots, map->other_plot_count,
                       in_frame(frame, xs[i], ys[i]));
        *cell = true;
    }
}

void site_map_lay_out(SiteMap *map, const DataTable *borders, Box frame, Arena *arena) {
    map->border_count = map->land_count = 0;
    const double *rings = data_table_values(borders, "ring");
    const double *xs = data_table_values(borders, "map_x");
    const double *ys = data_table_values(borders, "map_y");
    if (!rings || !xs || !ys)
        return;
    StripCrossings crossings = {0};
    for (size_t i = 0, ring_start = 0; i < borders->rows; i++) {
        bool closes = i + 1 == borders->rows || rings[i + 1] != rings[i];
        size_t next = closes ? ring_start : i + 1;
        SiteMapBorder border = {.from = in_frame(frame, xs[i], ys[i]),
                                .to = in_frame(frame, xs[next], ys[next])};
        add_border(map, border, frame, arena);
        add_crossings(&crossings, border, frame);
        ring_start = closes ? i + 1 : ring_start;
    }
    if (crossings.count > 0)
        qsort(crossings.items, crossings.count, sizeof *crossings.items, by_strip_and_x);
    add_land(map, &crossings, frame, arena);
    arena_clear(&crossings.arena);
}
