/* The parts of a figure. Lengths are in pixels, from the top left. */
#pragma once

#include "analysis/result.h"

enum { FIGURE_WIDTH = 640 };

/* Escapes for HTML and for SVG, and drops the control characters that XML forbids. */
void markup_add(Text *markup, const char *text);

/* Colours that stay apart with any common colour vision (Okabe and Ito 2008). There are eight, and
 * further series get darker shades of them. */
const char *svg_colour(size_t series, Arena *arena);

/* `anchor` is start, middle or end. A text wider than `width` ends with an ellipsis. */
void svg_text(Text *svg, double x, double y, const char *anchor, double width, const char *text);
double svg_text_width(const char *text);
void svg_line(Text *svg, double x1, double y1, double x2, double y2, const char *colour,
              double width);
void svg_dot(Text *svg, double x, double y, double radius, const char *colour, double opacity);
void svg_rect(Text *svg, double x, double y, double width, double height, const char *colour);

/* From values to pixels. Start from SCALE_EMPTY, stretch it over the values, and then place it. */
typedef struct {
    double low, high, step;
    double from, to;
} SvgScale;

#define SCALE_EMPTY ((SvgScale){.low = INFINITY, .high = -INFINITY})
void scale_include(SvgScale *scale, double value);

/* Widens it to round numbers. */
void scale_place(SvgScale *scale, double from, double to);
double scale_at(const SvgScale *scale, double value);

/* Grid lines between `near` and `far`, with labels and the title beyond `near`. */
void svg_axis(Text *svg, const SvgScale *scale, bool upright, double near, double far,
              const char *title);

/* Returns the y below it. */
double svg_legend(Text *svg, double left, double top, Names names, const char *const *colours);

/* A whole document around the body, with `stamp` in its top right corner. */
const char *svg_finish(const Text *body, double height, const char *stamp);
