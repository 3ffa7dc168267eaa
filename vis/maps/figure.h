/* One map drawn whole: its surface, its legends, its names and its marks. */
#pragma once

#include "vis/maps/legends.h"
#include "vis/maps/names.h"
#include "vis/maps/surface.h"

/* Start from `{0}`. */
typedef struct {
    Surface surface;
    Legends legends;
    BarNames names;
    Sketch backdrop, sketch;
    Label letters[2], caption;
    bool current; /* clear it when the stimulus or the settings change */
} Figure;

void figure_prepare(Figure *figure, const MapModel *model, bool held, Graphics *graphics,
                    Vec3 viewer);

/* With several figures, draw what is solid in all of them first. */
void figure_draw_solid(Figure *figure);
void figure_draw_blended(Figure *figure);

extern const char *const figure_phrases[];
