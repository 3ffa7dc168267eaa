#include "vis/terrain/draw_legends.h"

#include "vis/draw/legend.h"
#include "vis/draw/theme.h"

/* As in shaders/terrain/surface.frag. */
enum {
    NO_DATA_COLOUR = 0x9E9E9E,
    DOT_COLOUR = 0x282828,
    HATCH_COLOUR = 0x616161,
    LINE_COLOUR = 0x005A64,
    CASING_COLOUR = 0xEDEDED, /* beside a line */
};

static const float second_row_ems = 5.55F; /* where the hatching and the keys start */

/* A legend with the panel's text. A bar, if it gets one, runs across its width. */
static LegendDesc legend_at(TerrainSection section, float x, float down, float width) {
    return (LegendDesc){.top_left = terrain_section_point(section, x, down),
                        .width_m = width * section.em_m,
                        .text_m = section.em_m,
                        .text_colour = rgb(THEME_TEXT),
                        .bar = {.length_m = (width - 2 * TERRAIN_INSET_EMS) * section.em_m,
                                .thickness_m = 1.6F * section.em_m,
                                .horizontal = true,
                                .max_ticks = 6,
                                .abbreviated = true}};
}

/* The part inside a box of the line that rises to the right from (x, bottom). */
static void add_hatch_line(Sketch *sketch, Box box, float x, float width_m) {
    float from = fmaxf(box.left - x, 0);
    float to = fminf(box.right - x, box.top - box.bottom);
    if (to <= from)
        return;
    Pose plane = sketch->plane;
    Pose line = {.position = xyz(x + (from + to) / 2, box.bottom + (from + to) / 2, 0),
                 .orientation = glms_quatv(GLM_PI_4f, xyz(0, 0, 1))};
    sketch->plane = pose_compose(plane, line);
    sketch_box(sketch, box_around(0, 0, (to - from) * GLM_SQRT2f, width_m), 0, 0,
               rgb(HATCH_COLOUR));
    sketch->plane = plane;
}

/* Each class has twice as many lines as the one below it, as on the map. */
static void draw_hatching(const void *context, Sketch *sketch, Box swatch, size_t index) {
    const TerrainModel *model = context;
    float pitch_m = TERRAIN_HATCH_PITCH_M * model->width_m;
    float step_m = GLM_SQRT2f * pitch_m * (float)(1 << (TERRAIN_HATCH_CLASSES - 1 - index));
    float span_m = swatch.right - swatch.left + swatch.top - swatch.bottom;
    for (int i = 0; step_m * (float)i < span_m; i++)
        add_hatch_line(sketch, swatch, swatch.right - step_m * (float)i,
                       terrain_model_hatch_width(model) * model->width_m);
    if (index > 0) /* a gap between it and the class before */
        sketch_box(sketch,
                   (Box){swatch.left - 0.2F * pitch_m, swatch.bottom, swatch.left + 0.2F * pitch_m,
                         swatch.top},
                   0, 0, rgb(THEME_PANEL));
}

static Colour colour_under_hatching(const void *context, float share) {
    (void)context;
    (void)share;
    return rgb(TERRAIN_HATCH_GROUND);
}

static void show_as_hatching(LegendDesc *legend, const TerrainModel *model) {
    legend->kind = LEGEND_CLASSES;
    legend->colours.colour_at = colour_under_hatching;
    legend->draw_pattern = draw_hatching;
    legend->pattern_context = model;
}

static void add_first_legend(TerrainSection section, const TerrainModel *model) {
    LegendDesc legend = legend_at(section, 0, -0.25F, TERRAIN_SECTION_EMS);
    legend.kind = model->classes == CLASSES_NONE ? LEGEND_RAMP : LEGEND_CLASSES;
    legend.title = model->terrain.variables[TERRAIN_COLOURED].label;
    legend.note = terrain_section_phrase(section, model->classes);
    legend.colours = (LegendColours){.range = model->summary.range,
                                     .palette = model->palette,
                                     .classes = &model->summary.classes[model->classes]};
    if (model->hatched == TERRAIN_COLOURED)
        show_as_hatching(&legend, model);
    legend_draw(section.sketch, &legend);
}

static void add_second_legend(TerrainSection section, const TerrainModel *model) {
    LegendDesc legend = legend_at(section, 0, second_row_ems, 12.1F);
    legend.title = model->terrain.variables[TERRAIN_HATCHED].label;
    legend.colours.classes = &model->summary.hatches;
    show_as_hatching(&legend, model);
    legend_draw(section.sketch, &legend);
}

/* The dots of an area without data, or a piece of a line. */
static void draw_key_pattern(const void *context, Sketch *sketch, Box swatch, size_t index) {
    (void)context;
    float width_m = swatch.right - swatch.left;
    float x = (swatch.left + swatch.right) / 2;
    float y = (swatch.bottom + swatch.top) / 2;
    if (index != LEGEND_MISSING) {
        sketch_box(sketch, box_around(x, y, width_m, 0.175F * width_m), 0, 0, rgb(CASING_COLOUR));
        sketch_box(sketch, box_around(x, y, width_m, 0.088F * width_m), 0, 0, rgb(LINE_COLOUR));
        return;
    }
    float dot_m = width_m / 16;
    for (int row = -1; row <= 1; row++)
        for (int column = -2; column <= 2; column++)
            sketch_box(
                sketch,
                box_around(x + 3 * dot_m * (float)column, y + 3 * dot_m * (float)row, dot_m, dot_m),
                dot_m / 2, 0, rgb(DOT_COLOUR));
}

static void add_keys(TerrainSection section, const TerrainModel *model) {
    static const Colour transparent = {{0, 0, 0, 0}};
    float x = model->hatched == TERRAIN_HATCHED ? 14 : TERRAIN_INSET_EMS;
    LegendDesc legend = legend_at(section, x, second_row_ems, TERRAIN_SECTION_EMS - x);
    legend.kind = LEGEND_CATEGORIES;
    legend.categories.names = &model->terrain.lines_label;
    legend.categories.colours = &transparent;
    legend.categories.count = model->lines ? 1 : 0;
    if (model->summary.has_empty)
        legend.missing.name = terrain_section_phrase(section, TERRAIN_PHRASE_NO_DATA);
    legend.missing.colour = rgb(NO_DATA_COLOUR);
    legend.rectangles = true;
    legend.draw_pattern = draw_key_pattern;
    legend_draw(section.sketch, &legend);
}

void terrain_add_legends(TerrainSection section, const TerrainModel *model) {
    add_first_legend(section, model);
    if (model->hatched == TERRAIN_HATCHED)
        add_second_legend(section, model);
    add_keys(section, model);
    if (model->terrain.dataset->generated || model->terrain.fresh)
        terrain_section_text(
            section, terrain_section_phrase(section, TERRAIN_PHRASE_GENERATED), TERRAIN_SECTION_EMS,
            10.05F,
            (TerrainTextStyle){
                .room_ems = 10, .right_aligned = true, .quiet = true, .incidental = true});
}
