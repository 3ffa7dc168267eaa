/* What the draw_ modules fill in every frame: all that is drawn around the rows themselves. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/imaxes/axis_set.h"

enum {
    IMAXES_AXIS_COLOUR = 0xD5D9E0,
    IMAXES_FILTER_COLOUR = 0xFFB454,
    IMAXES_SCALE_COLOUR = 0xC9A7FF,
    IMAXES_BACKGROUND_COLOUR = 0x14171C,
};

/* Start from `{0}`. */
typedef struct {
    DrawBatch backgrounds;
    Sketch under, over; /* drawn before the rows, and after them */
    Vec3 viewer;
    size_t label_strides[MAX_AXES]; /* for AxisDesc.label_stride */
} ImaxesDrawing;
