/* Text in figures. No font is at hand to measure it, so widths are estimates that err on the wide
 * side. Nothing is ever cut off: a text that is too wide is wrapped, and its figure grows. */
#pragma once

#include "base/text.h"

enum { SVG_LINE_HEIGHT = 16 };

/* Escapes for HTML and for SVG, and drops the control characters that XML forbids. */
void markup_add(Text *markup, const char *text);

double svg_text_width(const char *text);

/* The lines of a text, none wider than `width`. They break at spaces where they can. */
Names svg_wrap(const char *text, double width, Arena *arena);

/* The height of those lines. */
double svg_wrapped_height(const char *text, double width, Arena *arena);

/* One line. `y` is its baseline, and `anchor` is start, middle or end. */
void svg_text(Text *svg, double x, double y, const char *anchor, const char *text);

/* Wrapped lines, from `top` down. Returns the y below them. */
double svg_paragraph(Text *svg, double x, double top, const char *anchor, double width,
                     const char *text);
