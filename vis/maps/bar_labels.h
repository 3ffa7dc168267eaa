/* The names under a chart's bars. Each reads upwards, and turns about the vertical to face the
 * viewer. Where they would overlap, some are left out, and those of targets are the last to go. In
 * each frame, call bar_labels_choose and then bar_labels_draw. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/maps/placed_map.h"

/* The angle that a label covers as the viewer sees it, in radians in the map's plane. */
typedef struct {
    float middle, half;
    int rank; /* labels of rank 0 get room first: targets that were shown, then other targets, then
                 the same for other areas */
    bool shown;
} BarLabelSpan;

/* Start from `{0}`. */
typedef struct {
    BarLabelSpan *spans; /* one for each slot */
    size_t revision;     /* of the layout */
} BarLabels;

/* Decides which names show, for a viewer in the map's frame. One that showed before needs less
 * room to stay than another needs to appear, so a swaying head makes none flicker. No GL. */
void bar_labels_choose(BarLabels *labels, const PlacedMap *map, Vec3 viewer, Arena *arena);

void bar_labels_draw(const BarLabels *labels, const PlacedMap *map, Vec3 viewer, float opacity,
                     Graphics *graphics, Sketch *sketch);

/* A label for each area, which ends in an ellipsis if it is longer than BAR_LABEL_EMS. They are set
 * once for each dataset. */
const Label *bar_labels_of_areas(const Areas *areas, Graphics *graphics);
