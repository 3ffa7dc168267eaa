/* Draws the shelf: a board with a small axis and a histogram for each column. It does not change
 * during a trial, so it needs drawing into its sketch only once. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/imaxes/workspace.h"

void imaxes_draw_shelf(Sketch *sketch, const ImaxesWorkspace *workspace);
