/* Writes on one half of a terrain's board. Lengths are in ems of its text, to the right and down
 * from the half's top left corner. */
#pragma once

#include "vis/draw/annotate.h"
#include "vis/draw/theme.h"
#include "vis/terrain/model.h"

#define HALF_EMS 21.0F
#define INSET_EMS 0.8F /* of a scale, so that its ends have room for their numbers */

/* Positions in board_phrases, after the names of the classifications. */
enum { NO_DATA = CLASSIFICATIONS, GENERATED, AREAS, LEAST, MEDIAN, GREATEST, MEAN, SD };

typedef struct {
    const TerrainModel *model;
    Sketch *sketch;
    float em;   /* in metres */
    float left; /* from the board's middle */
} Pen;

typedef struct {
    float across; /* 0 if a text starts at x, 1 if it ends there */
    float room;
    bool bold, quiet;
} Fit;

Box pen_box(Pen pen, float x, float down, float width, float height);
void pen_rule(Pen pen, float x, float down, float width, float height, uint32_t colour);

/* Centred on `down`. It shrinks to fit its room, and is then cut short. Returns its width. */
float pen_text(Pen pen, const char *words, float x, float down, Fit style);
const char *pen_say(Pen pen, size_t phrase);

/* Round numbers under a scale that runs over the range of values. */
void pen_ticks(Pen pen, float x, float down, float width);

/* Rounded to the step's first digit, and in thousands or millions if the step is that large. */
NumberText number_text(double value, double step);

/* Fine enough to tell the breaks apart, even where most values lie close together. */
double step_for(const Classes *classes, Range range);

/* The two halves. */
void pen_legend(Pen pen);
void pen_statistics(Pen pen);
