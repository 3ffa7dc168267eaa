#include "vis/terrain/panel_section.h"

#include "analysis/classes.h"
#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"

#include <assert.h>

static_assert((int)TERRAIN_PHRASE_NO_DATA == CLASSIFICATIONS, "each classification has a phrase");

const char *const terrain_phrases[] = {
    [CLASSES_NONE] = "Unclassed",
    [CLASSES_EQUAL] = "Equal intervals",
    [CLASSES_QUANTILE] = "Quantiles",
    [CLASSES_BOX] = "Box plot",
    [TERRAIN_PHRASE_NO_DATA] = "No data",
    [TERRAIN_PHRASE_GENERATED] = "Generated values",
    [TERRAIN_PHRASE_AREAS] = "Areas",
    [TERRAIN_PHRASE_MIN] = "Min",
    [TERRAIN_PHRASE_MEDIAN] = "Median",
    [TERRAIN_PHRASE_MAX] = "Max",
    [TERRAIN_PHRASE_MEAN] = "Mean",
    [TERRAIN_PHRASE_SD] = "SD",
    NULL,
};

vec2s terrain_section_point(TerrainSection section, float x, float down) {
    return (vec2s){{(section.left_ems + x) * section.em_m, -down * section.em_m}};
}

Box terrain_section_box(TerrainSection section, float x, float down, float width, float height) {
    vec2s low = terrain_section_point(section, x, down + height);
    vec2s high = terrain_section_point(section, x + width, down);
    return (Box){low.x, low.y, high.x, high.y};
}

void terrain_section_fill(TerrainSection section, float x, float down, float width, float height,
                          uint32_t colour) {
    sketch_box(section.sketch, terrain_section_box(section, x, down, width, height), 0, 0,
               rgb(colour));
}

void terrain_section_text(TerrainSection section, const char *text, float x, float down,
                          TerrainTextStyle style) {
    TextStyle ink = {.size_m = section.em_m,
                     .colour = rgb(style.quiet ? THEME_QUIET_TEXT : THEME_TEXT),
                     .across = style.right_aligned ? 1 : 0,
                     .downward = 0.5F,
                     .incidental = style.incidental};
    sketch_fitted_text(section.sketch, text, false, style.room_ems * section.em_m,
                       terrain_section_point(section, x, down), ink);
}

const char *terrain_section_phrase(TerrainSection section, size_t index) {
    assert(index + 1 < COUNT_OF(terrain_phrases));
    return graphics_translate(section.sketch->quads.graphics, terrain_phrases[index]);
}
