/* One map drawn whole: its surface, its legends, its leader lines and its caption. */
#pragma once

#include "vis/maps/legends.h"
#include "vis/maps/surface.h"

/* Start from `{0}`. */
typedef struct {
    Surface surface;
    Legends legends;
    Sketch sketch;
    Label letters[2], caption;
    bool current; /* clear it when the stimulus or the settings change */
} Figure;

void figure_prepare(Figure *figure, const MapModel *model, Graphics *graphics, Vec3 viewer);
void figure_draw(Figure *figure);
