/* Draws what stays the same on the table: the context with its sites, and the key to species. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/wedges/lectern.h"

/* Start from `{0}`. */
typedef struct {
    Sketch under, over;
    size_t revision; /* of the chart */
    Pose pose;
    bool browse;
} Tabletop;

/* Does nothing while the chart and the table's place are the same. */
void tabletop_prepare(Tabletop *tabletop, const Grove *grove, const SiteChart *chart,
                      Graphics *graphics);
void tabletop_draw(Tabletop *tabletop);
