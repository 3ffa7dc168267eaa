/* Lays a text out in lines of glyphs, of any length. Lengths are in ems, from the top left corner
 * with y up. Start from `Label label = {0}`; laying it out again reuses its memory, so give the
 * same arena each time. Each paragraph runs in the direction of its first letter, and unless it is
 * centred its lines start at that side of the label. */
#pragma once

#include "vis/text/fonts.h"

#define LINE_HEIGHT 1.35F

typedef struct {
    bool bold;
    bool centred;
    float wrap_at; /* 0 for lines that end only at a line break; a wider word is split */
} LabelStyle;

typedef struct {
    Glyphs glyphs;
    float width, height;
    float last_line_width;
    float end_x;        /* where the last line ends, which is the place for a caret */
    float widest_word;  /* before any was split */
    bool right_to_left; /* the direction of the first paragraph */
    char excerpt[40];   /* how the text begins, by which a TextMeter names it */
} Label;

void label_lay_out(Label *label, Fonts *fonts, Arena *arena, const char *text, LabelStyle style);

/* The same, but a text that comes out wider than `width` is cut short with an ellipsis. */
void label_lay_out_within(Label *label, Fonts *fonts, Arena *arena, const char *text,
                          LabelStyle style, float width);
