/* All that is drawn around the rows. `under` is drawn before them, and `over` after. */
#pragma once

#include "vis/imaxes/paint.h"
#include "vis/imaxes/picking.h"
#include "vis/imaxes/ruler.h"

enum { AXIS_COLOUR = 0xD5D9E0, FILTER_COLOUR = 0xFFB454, SCALE_COLOUR = 0xC9A7FF };

/* Start from `{0}`, and zero the rulers when the table changes. */
typedef struct {
    Batch plates;
    Sketch under, over;
    Ruler rulers[MAX_AXES];
    Vec3 viewer;
} Dress;

/* Rods, handles and labels. */
void dress_axes(Dress *dress, const Workspace *workspace, const Handling *handling);

/* With its arrowhead. */
void dress_rod(Sketch *sketch, Stick stick, float radius_m, Colour colour);

/* The grounds and the grids of the plots. Call after dress_axes. */
void dress_plots(Dress *dress, const Workspace *workspace, Graphics *graphics);

/* Beams, and the rows that are pointed at, picked or true. */
void dress_hands(Dress *dress, const Workspace *workspace, const Sieve *sieve,
                 const Handling *handling, const Picking *picking);

/* These two do not change from frame to frame. */
void dress_shelf(Sketch *sketch, const Workspace *workspace);
void dress_legend(Sketch *sketch, Pose top_left, const Paint *paint, bool generated);

extern const char *const imaxes_phrases[];
enum { PHRASE_MISSING, PHRASE_GENERATED, PHRASE_FULL };
