#include "vis/wedges/tabletop.h"

#include "vis/draw/annotate.h"
#include "vis/draw/theme.h"
#include "vis/wedges/miniatures.h"
#include "vis/wedges/words.h"

enum { SEA = 0x161A20, LAND = 0x3A414B, BORDER = 0x7B8593, SITE = 0x8FD98A };
enum { STRIPS = 200, MAX_CROSSINGS = 128 };

static const float text_m = 0.022F;

typedef struct {
    float x[MAX_CROSSINGS];
    size_t count;
} Strip;

static Vec3 on_table(const Sketch *sketch, vec2s point) {
    return pose_point(sketch->plane, xyz(point.x, point.y, 0));
}

/* Only the part that lies within the chart (Liang and Barsky). */
static void add_border(Sketch *sketch, vec2s from, vec2s to) {
    const float low[] = {LECTERN_CHART.left, LECTERN_CHART.bottom};
    const float high[] = {LECTERN_CHART.right, LECTERN_CHART.top};
    float first = 0;
    float last = 1;
    for (size_t axis = 0; axis < 2; axis++) {
        float run = to.raw[axis] - from.raw[axis];
        run = run == 0 ? 1e-9F : run;
        first = fmaxf(first, ((run > 0 ? low : high)[axis] - from.raw[axis]) / run);
        last = fminf(last, ((run > 0 ? high : low)[axis] - from.raw[axis]) / run);
    }
    if (first < last)
        sketch_line(sketch, on_table(sketch, glms_vec2_lerp(from, to, first)),
                    on_table(sketch, glms_vec2_lerp(from, to, last)), 0.0012F, rgb(BORDER));
}

static float strip_y(float strip) {
    return glm_lerp(LECTERN_CHART.bottom, LECTERN_CHART.top, strip / STRIPS);
}

static void cross_strips(Strip *strips, vec2s from, vec2s to) {
    float per_m = STRIPS / (LECTERN_CHART.top - LECTERN_CHART.bottom);
    float ends[] = {fminf(from.y, to.y), fmaxf(from.y, to.y)};
    for (size_t i = 0; i < 2; i++)
        ends[i] = fminf(fmaxf(ceilf((ends[i] - LECTERN_CHART.bottom) * per_m - 0.5F), 0), STRIPS);
    for (size_t row = (size_t)ends[0]; row < (size_t)ends[1]; row++) {
        Strip *strip = &strips[row];
        float x = glm_lerp(from.x, to.x, (strip_y((float)row + 0.5F) - from.y) / (to.y - from.y));
        if (strip->count == MAX_CROSSINGS)
            continue;
        size_t at = strip->count++;
        for (; at > 0 && strip->x[at - 1] > x; at--)
            strip->x[at] = strip->x[at - 1];
        strip->x[at] = x;
    }
}

/* The land is filled in level strips, whose steps the borders cover. */
static void add_map(Tabletop *tabletop, const Grove *grove, const SiteChart *chart) {
    const DataTable *part = stimulus_table(grove->stimulus, "borders");
    const double *rings = data_table_values(part, "ring");
    const double *of[] = {data_table_values(part, "map_x"), data_table_values(part, "map_y")};
    Strip strips[STRIPS] = {0};
    for (size_t i = 0, first = 0; rings && of[0] && of[1] && i < part->rows; i++) {
        bool closes = i + 1 == part->rows || rings[i + 1] != rings[i];
        vec2s ends[2];
        for (size_t axis = 0; axis < 2; axis++) {
            ends[0].raw[axis] = site_chart_along(chart, axis, of[axis][i]);
            ends[1].raw[axis] = site_chart_along(chart, axis, of[axis][closes ? first : i + 1]);
        }
        add_border(&tabletop->over, ends[0], ends[1]);
        cross_strips(strips, ends[0], ends[1]);
        first = closes ? i + 1 : first;
    }
    for (size_t row = 0; row < STRIPS; row++) {
        const Strip *strip = &strips[row];
        for (size_t i = 0; i + 1 < strip->count; i += 2) {
            Box box = {fmaxf(strip->x[i], LECTERN_CHART.left), strip_y((float)row), 0,
                       strip_y((float)row + 1)};
            while (i + 3 < strip->count && strip->x[i + 2] - strip->x[i + 1] < 0.002F)
                i += 2; /* neighbours are one piece */
            box.right = fminf(strip->x[i + 1], LECTERN_CHART.right);
            if (box.left < box.right)
                sketch_fill(&tabletop->under, box, rgb(LAND));
        }
    }
}

static void add_axis(Sketch *sketch, const SiteChart *chart, size_t axis) {
    Box field = chart->field;
    Ink ink = {0.85F * text_m, rgb(THEME_QUIET_TEXT), false, axis ? 1 : 0.5F, axis ? 0.5F : 0};
    Ticks ticks = ticks_within(chart->ranges[axis], 6);
    SiteColumn column = chart->columns[axis];
    bool counts = column == SITE_YEAR || column == SITE_SPECIES || column == SITE_TREES;
    if (counts && ticks.step < 1) {
        double first = ceil(chart->ranges[axis].low);
        ticks = (Ticks){first, 1, (size_t)(chart->ranges[axis].high - first) + 1};
    }
    for (size_t i = 0; i < ticks.count; i++) {
        float at = site_chart_along(chart, axis, ticks_value(ticks, i));
        vec2s from = {{axis ? field.left : at, axis ? at : field.bottom}};
        vec2s to = {{axis ? field.right : at, axis ? at : field.top}};
        sketch_line(sketch, on_table(sketch, from), on_table(sketch, to), 0.0012F, rgb(LAND));
        annotate_text(sketch, ticks_text(ticks, i).chars, from.x - (axis ? 0.006F : 0),
                      from.y - (axis ? 0 : 0.002F), ink);
    }
    ink = (Ink){0.9F * text_m, rgb(THEME_TEXT), false, axis ? 0 : 0.5F, 0.5F};
    annotate_text(sketch, grove_word(sketch, WORD_AXIS + column),
                  axis ? LECTERN_CHART.left + 0.01F : (field.left + field.right) / 2,
                  axis ? field.top + 0.031F : field.bottom - 0.044F, ink);
}

static void add_species(Sketch *sketch) {
    float x = LECTERN_CHART.right + 0.036F;
    for (SpeciesGroup group = 0; group < GROUP_COUNT; group++) {
        float y = LECTERN_CHART.top - 0.1F - 0.0405F * (float)group;
        sketch_box(sketch, box_around(x, y, 0.022F, 0.022F), 0.005F, 0, glyph_colour(group));
        annotate_fitted(sketch, grove_word(sketch, WORD_GROUP + group), false, 0.235F,
                        (vec2s){{x + 0.022F, y}}, (Ink){0.026F, rgb(THEME_TEXT), false, 0, 0.5F});
    }
}

void tabletop_prepare(Tabletop *tabletop, const Grove *grove, const SiteChart *chart,
                      Graphics *graphics) {
    Pose pose = lectern_pose(grove);
    if (tabletop->revision == chart->revision && tabletop->browse == grove->browse &&
        glms_vec3_eqv_eps(pose.position, tabletop->pose.position) &&
        glms_vec3_eqv_eps(pose_forward(pose), pose_forward(tabletop->pose)))
        return;
    tabletop->revision = chart->revision;
    tabletop->browse = grove->browse;
    sketch_begin(&tabletop->under, graphics);
    sketch_begin(&tabletop->over, graphics);
    tabletop->pose = tabletop->under.plane = tabletop->over.plane = pose;
    sketch_box(&tabletop->under, LECTERN_BOX, 0.025F, 0, rgb(THEME_PANEL));
    sketch_box(&tabletop->under, LECTERN_CHART, 0, 0, rgb(SEA));
    if (chart->kind == CONTEXT_MAP)
        add_map(tabletop, grove, chart);
    else
        add_axis(&tabletop->over, chart, 0);
    if (chart->kind == CONTEXT_PLOT)
        add_axis(&tabletop->over, chart, 1);
    size_t count = grove->forest.site_count;
    float dot_m = glm_clamp(0.12F / sqrtf((float)count), 0.002F, 0.01F);
    for (const vec2s *place = chart->places; place < chart->places + count; place++)
        if (!isnan(place->x + place->y))
            sketch_box(&tabletop->over, box_around(place->x, place->y, dot_m, dot_m), dot_m / 2, 0,
                       grove->browse ? rgb(SITE) : rgb(BORDER));
    add_species(&tabletop->over);
}

void tabletop_draw(Tabletop *tabletop) {
    sketch_draw(&tabletop->under);
    sketch_draw(&tabletop->over);
}
