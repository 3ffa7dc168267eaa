/* The ticks of an axis: round numbers, or its categories. */
#pragma once

#include "vis/imaxes/axis.h"

typedef struct {
    float place;
    char text[sizeof(NumberText)];
    const char *level; /* in place of the text */
} Tick;

/* Start from `{0}`. */
typedef struct {
    const Column *column;
    Range scale;
    Tick items[MAX_CATEGORIES];
    size_t count;
    float widest_ems;
} Ruler;

/* Does nothing unless the axis's column or scale has changed. */
void ruler_fit(Ruler *ruler, const Axis *axis, Graphics *graphics);

/* Valid until the next label is asked for. */
const Label *tick_label(Graphics *graphics, const Tick *tick);
