/* One of the two sections of the panel behind a terrain: the legends, or the statistics. Places in
 * a section are in ems of its text, to the right of and down from its top left corner. */
#pragma once

#include "vis/draw/sketch.h"

#define TERRAIN_SECTION_EMS 21.0F /* a section's width */
#define TERRAIN_INSET_EMS 0.8F    /* at each end of a scale, to leave room for its numbers */

/* Positions in terrain_phrases. The names of the classifications come first, in their order. */
typedef enum {
    TERRAIN_PHRASE_NO_DATA = 4,
    TERRAIN_PHRASE_GENERATED,
    TERRAIN_PHRASE_AREAS,
    TERRAIN_PHRASE_MIN,
    TERRAIN_PHRASE_MEDIAN,
    TERRAIN_PHRASE_MAX,
    TERRAIN_PHRASE_MEAN,
    TERRAIN_PHRASE_SD,
} TerrainPhrase;

/* All the words on the panel, for translation. Ends with NULL. */
extern const char *const terrain_phrases[];

typedef struct {
    Sketch *sketch; /* whose plane is the panel's */
    float em_m;
    float left_ems; /* from the panel's middle to the section's left edge */
} TerrainSection;

typedef struct {
    float room_ems; /* a longer text shrinks, and then ends in an ellipsis */
    bool right_aligned, quiet;
    bool incidental; /* no task needs it */
} TerrainTextStyle;

/* These two convert to metres in the sketch's plane. */
vec2s terrain_section_point(TerrainSection section, float x, float down);
Box terrain_section_box(TerrainSection section, float x, float down, float width, float height);

void terrain_section_fill(TerrainSection section, float x, float down, float width, float height,
                          uint32_t colour);

/* The text is centred vertically on `down`. */
void terrain_section_text(TerrainSection section, const char *text, float x, float down,
                          TerrainTextStyle style);

/* In the study's language. `index` is a TerrainPhrase or a Classification. */
const char *terrain_section_phrase(TerrainSection section, size_t index);
