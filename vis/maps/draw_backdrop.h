/* The panel behind a bar chart, and the caption on it. Each function adds to a sketch, once a
 * frame. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/maps/placed_map.h"

/* With its grid lines. Nothing until the bars have almost reached their places. */
void map_draw_chart_backdrop(const PlacedMap *map, Vec3 viewer, Sketch *sketch);

/* In the bottom left corner of the map's background, or of the chart's backdrop. */
void map_draw_caption(const PlacedMap *map, const char *caption, Vec3 viewer, Sketch *sketch);
