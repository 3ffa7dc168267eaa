/* All that is drawn around the rows. `under` is drawn before them, and `over` after. */
#pragma once

#include "vis/imaxes/handling.h"
#include "vis/imaxes/paint.h"

enum { AXIS_COLOUR = 0xD5D9E0, FILTER_COLOUR = 0xFFB454, SCALE_COLOUR = 0xC9A7FF };

typedef struct {
    float place;
    char text[sizeof(NumberText)];
    const char *level; /* in place of the text */
} Tick;

/* An axis's ticks, which are kept until its scale changes. */
typedef struct {
    const Column *column;
    Range scale;
    Tick items[MOST_CATEGORIES];
    size_t count;
    float widest_ems;
} Ruler;

/* Start from `{0}`, and zero the rulers when the table changes. */
typedef struct {
    Batch plates;
    Sketch under, over;
    Ruler rulers[MOST_AXES];
    Vec3 viewer;
} Dress;

/* Rods, handles and labels. */
void dress_axes(Dress *dress, const Workspace *workspace, const Handling *handling);

/* With its arrowhead. */
void dress_rod(Sketch *sketch, Stick stick, float radius_m, Colour colour);

/* The grounds and the grids of the plots. Call after dress_axes. */
void dress_plots(Dress *dress, const Workspace *workspace, Graphics *graphics);

/* Marks one row wherever it shows. */
void dress_row(Dress *dress, const Workspace *workspace, const Sieve *sieve, size_t position,
               Colour colour);

/* These two do not change from frame to frame. */
void dress_shelf(Sketch *sketch, const Workspace *workspace);
void dress_legend(Sketch *sketch, Pose top_left, const Paint *paint, bool generated);

extern const char *const imaxes_phrases[];
enum { PHRASE_MISSING, PHRASE_GENERATED, PHRASE_FULL };
