/* The names under a chart's bars. Each runs up to its bar and turns about that line to face the
 * viewer. Where they would overlap, some are left out: targets last. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/maps/model.h"

/* What a name covers of the viewer's sight, as angles in the map's plane. */
typedef struct {
    float middle, half;
    int rank; /* from 0, which has the first claim to room */
    bool shown;
} NameSpan;

/* Start from `{0}`. */
typedef struct {
    NameSpan *spans; /* one for each slot */
    size_t revision; /* of the chart */
} BarNames;

/* Decides which names show, for a viewer in the map's frame. One that showed before needs less
 * room to stay than another needs to appear, so a swaying head makes none flicker. No GL. */
void names_choose(BarNames *names, const MapModel *model, Vec3 viewer, Arena *arena);

void names_sketch(const BarNames *names, const MapModel *model, Vec3 viewer, float opacity,
                  Graphics *graphics, Sketch *sketch);

/* A label for each area, cut short to NAME_LENGTH_EM. They are set once for each dataset. */
const Label *names_of_areas(const Areas *areas, Graphics *graphics);
