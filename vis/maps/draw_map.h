/* Draws one map with all its parts: areas, legends, labels, markers and handle.
 * Call map_renderer_prepare once a frame, and then the two drawing functions for each eye. */
#pragma once

#include "vis/maps/bar_labels.h"
#include "vis/maps/draw_areas.h"
#include "vis/maps/legend_axes.h"

/* Start from `{0}`. */
typedef struct {
    AreaRenderer areas;
    MapLegends legends;
    BarLabels labels;
    Sketch backdrop, around_targets, annotations;
    bool up_to_date; /* clear it when the stimulus or the settings change */
} MapRenderer;

void map_renderer_prepare(MapRenderer *renderer, const PlacedMap *map, bool held,
                          Graphics *graphics, Vec3 viewer);

/* With several maps, draw what is solid in all of them first. */
void map_renderer_draw_solid(MapRenderer *renderer);
void map_renderer_draw_blended(MapRenderer *renderer);

/* The texts that a protocol can translate. The list ends with NULL. */
extern const char *const map_phrases[];
