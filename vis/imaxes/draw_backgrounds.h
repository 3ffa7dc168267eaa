/* Draws the grids of scatterplots, and the dark panels behind histograms and links. draw_marks.h
 * draws the walls of scatterplots. */
#pragma once

#include "vis/imaxes/drawing.h"
#include "vis/imaxes/workspace.h"

void imaxes_draw_backgrounds(ImaxesDrawing *drawing, const ImaxesWorkspace *workspace);
