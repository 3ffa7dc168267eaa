/* The parts of a figure. Lengths are in pixels, from the top left. */
#pragma once

#include "analysis/figures/svg_text.h"

enum { FIGURE_WIDTH = 640 };

/* Colours that stay apart with any common colour vision (Okabe and Ito 2008). There are eight, and
 * further series get darker shades of them. */
const char *svg_colour(size_t series, Arena *arena);

/* Black or white, whichever is easier to read on a colour such as "#0072B2". */
const char *svg_colour_of_text_on(const char *colour);

void svg_line(Text *svg, double x1, double y1, double x2, double y2, const char *colour,
              double width);
void svg_dot(Text *svg, double x, double y, double radius, const char *colour, double opacity);
void svg_rect(Text *svg, double x, double y, double width, double height, const char *colour);

/* Returns the y below it. */
double svg_legend(Text *svg, double top, Names names, const char *const *colours);

/* A whole document around the body, with `stamp` in its top right corner. */
const char *svg_finish(const Text *body, double height, const char *stamp);
