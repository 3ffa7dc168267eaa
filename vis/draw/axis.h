/* Draws an axis into a sketch: its line, ticks, labels, title and grid lines. Labels never overlap:
 * where there is too little room, some are left out. Call it in every frame; it allocates nothing.
 *
 *     axis_draw(sketch, &(AxisDesc){.from = xyz(0, 0, 0), .to = xyz(0.5F, 0, 0),
 *                                   .outward = xyz(0, -1, 0), .range = {0, 93},
 *                                   .title = {.text = "Age"},
 *                                   .style = axis_style(0.02F, rgb(THEME_TEXT))});
 */
#pragma once

#include "vis/draw/label_space.h"
#include "vis/draw/sketch.h"
#include "vis/draw/ticks.h"

/* Start from axis_style(), and change what differs. A length or a width of 0 draws nothing. */
typedef struct {
    Colour colour;       /* of the line, the ticks and their labels */
    float line_width_m;  /* of the line along the axis */
    float tick_length_m; /* minor ticks are half as long */
    float tick_width_m;  /* minor ticks are thinner */
    float label_gap_m;   /* from the end of a tick to its label */
    float text_m;        /* the size of an em in a label */
    float min_text_m;    /* crowded labels shrink together as far as this, before any is left out */
    float max_label_ems; /* a longer label is cut short with an ellipsis */
    bool bold;           /* labels; a title is always bold unless `plain_title` is set */
    bool plain_title;
    bool within_ends;     /* a label slides sideways, so as not to reach past an end of the axis */
    bool halo;            /* a dark edge around text, for when nothing is behind it */
    Colour text_backdrop; /* a box behind each text, unless this is fully transparent */
    float text_lift_m;    /* moves text towards the reader, clear of a surface it may lean into */
    float title_m;
    Colour title_colour;
    float grid_width_m;
    Colour grid_colour;
} AxisStyle;

/* Ticks, labels and a title in proportion to the text, and no line along the axis. */
AxisStyle axis_style(float text_m, Colour colour);

typedef struct {
    const char *text; /* or NULL */
    float room_m;     /* a longer title shrinks and is then cut short; 0 for the axis's length */
    float offset_m;   /* from the axis to the title's middle; 0 to be just beyond the labels */
    /* If set, and while the axis is seen upright, the title stands level this far above its top.
     * Otherwise it runs along the axis, and reads from left to right or upwards. */
    float above_m;
} AxisTitle;

/* Points and directions are in the frame of the sketch's plane, which is left as it was. */
typedef struct {
    Vec3 from, to; /* its ends, at which the low and the high end of the range lie */
    Vec3 outward;  /* the unit vector along which ticks point, towards their labels */
    Range range;
    struct {
        float low, high;
    } margins; /* optional: the share of its length that is left free at each end */
    TicksDesc ticks;
    size_t minor_steps; /* unlabelled ticks divide the space between two ticks into this many */

    /* For a scale that is not linear: how far along the axis a value lies, from 0 to 1. */
    float (*position)(const void *context, double value);
    const void *position_context;

    /* A tick for missing values, if it has a text. It lies in the low margin; `position` is a share
     * of the axis's length. */
    struct {
        const char *text;
        float position;
        Colour colour;
    } missing;

    AxisTitle title;
    Vec3 grid; /* each tick gets a grid line that goes this way and this far from the axis */
    AxisStyle style;

    /* Without a viewer, text lies parallel to the sketch's plane. With one (in the world), text
     * faces the viewer, or has `text_orientation` (in the world) if that is given too. */
    const Vec3 *viewer;
    const Quat *text_orientation;

    /* Optional: a number that starts at 0 and that the caller keeps between frames. With it,
     * labels need more room to come back than to stay, so they do not flicker as the head moves. */
    size_t *label_stride;

    /* Optional, for axes that may be seen over each other. A label that finds no room there is left
     * out, and so is its tick. A title is always drawn. */
    LabelSpace *space;
} AxisDesc;

/* Returns how far from the axis its ticks and labels reach, in metres. */
float axis_draw(Sketch *sketch, const AxisDesc *desc);

/* The grid lines alone: for a second wall of a 3D chart, or for a sketch that is drawn before the
 * data when the rest of the axis is drawn after. */
void axis_draw_grid(Sketch *sketch, const AxisDesc *desc);

/* One more label in an axis's style, such as the value of a slider on it. It lies beside `point`,
 * on the side to which `side` points. */
void axis_draw_label(Sketch *sketch, const AxisDesc *desc, const char *text, Vec3 point, Vec3 side);
