/* The legends at a map's four sides (Yang et al. 2020, section 3.1). They lie in the plane of a
 * choropleth and stand beside prisms; two of them go on to the ends of each row of bars. They have
 * a tick every 5 and a label every 25. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/maps/model.h"

enum { MAP_SIDES = 4, LEGEND_LABELS = 5 };

/* In the map's frame. */
typedef struct {
    Vec3 foot, tip; /* where 0 and 100 are */
    Vec3 outward;
    float presence; /* from 0 if it is gone to 1 */
} LegendPlace;

/* Sides count from the left: left, right, bottom, top. */
LegendPlace legend_place(const MapModel *model, size_t side, size_t row);

/* Start from `{0}`. */
typedef struct {
    Batch bodies;
    Label numbers[LEGEND_LABELS];
    Vec3 label_sides[MAP_SIDES]; /* kept between frames, so that labels do not hop about */
    bool hidden[MAP_SIDES][MAX_CHART_ROWS][LEGEND_LABELS];
} Legends;

/* Lays the legends out for this frame. Their ticks and labels go into the sketch. */
void legends_prepare(Legends *legends, const MapModel *model, Vec3 viewer, Graphics *graphics,
                     Sketch *sketch);
void legends_draw(Legends *legends);
