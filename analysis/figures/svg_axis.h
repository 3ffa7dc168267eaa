/* The scales and axes of figures. Start a scale from SCALE_EMPTY, stretch it over the values with
 * scale_include, widen it with scale_round, and set `from` and `to`. */
#pragma once

#include "analysis/figures/svg.h"

#include <math.h>

enum { MAX_TICKS = 16 };

/* From values to pixels. */
typedef struct {
    double low, high;
    bool logarithmic; /* for ratios: it includes 1, and ignores values that are not positive */
    bool whole;       /* its ticks are whole numbers */
    double from, to;

    double ticks[MAX_TICKS];
    size_t tick_count;
} SvgScale;

#define SCALE_EMPTY ((SvgScale){.low = INFINITY, .high = -INFINITY})

/* A value that is not finite is ignored. */
void scale_include(SvgScale *scale, double value);

/* Widens it to round numbers, and chooses its ticks. */
void scale_round(SvgScale *scale);

double scale_at(const SvgScale *scale, double value);

/* Grid lines from `top` to `bottom`, with labels and the title below. Returns the y below those. */
double svg_x_axis(Text *svg, const SvgScale *scale, double top, double bottom, const char *title);

/* The room that a y axis of this height needs for its labels and title. */
double svg_y_axis_width(const SvgScale *scale, double height, const char *title, Arena *arena);
void svg_y_axis(Text *svg, const SvgScale *scale, double left, double right, const char *title);
