/* Counts the drawing between two calls, with GL queries. Ending waits for the GPU, so it is not for
 * a session's frames.
 *
 *     DrawMeter meter = draw_meter_begin(graphics);
 *     ...
 *     DrawCost cost = draw_meter_end(&meter); */
#pragma once

#include "vis/gl/graphics.h"

/* The last two are NAN if the driver lacks ARB_pipeline_statistics_query. */
typedef struct {
    double calls, vertices, fragments;
} DrawCost;

/* The budget for one eye of this size. */
enum { BUDGET_EYE_WIDTH = 2000, BUDGET_EYE_HEIGHT = 2200 };
#define DRAW_BUDGET                                                                                \
    ((DrawCost){                                                                                   \
        .calls = 60, .vertices = 6e6, .fragments = 8.0 * BUDGET_EYE_WIDTH * BUDGET_EYE_HEIGHT})

typedef struct {
    Graphics *graphics;
    size_t calls_before;
    GLuint queries[2]; /* 0 if the driver cannot count */
} DrawMeter;

DrawMeter draw_meter_begin(Graphics *graphics);
DrawCost draw_meter_end(DrawMeter *meter);
