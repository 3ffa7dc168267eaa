/* Answering with a row: a click on its point or its line picks it. */
#pragma once

#include "vis/imaxes/handling.h"

/* Rows are positions in the drawing order, or NOT_FOUND. */
typedef struct {
    const Response *response; /* NULL if nothing is to be picked */
    size_t pointed[HAND_COUNT], pressed[HAND_COUNT];
    Vec3 points[HAND_COUNT];
    size_t picked, truth;
} Picking;

/* In feedback it has the answer as picked, and the truth. */
Picking picking_start(const Stimulus *stimulus, const Cells *cells);

/* After the handling. A press that goes on to move a plot is no click. */
void picking_update(Picking *picking, const Workspace *workspace, const Sieve *sieve,
                    const Handling *handling, const InputFrame *input, OutputFrame *output);
