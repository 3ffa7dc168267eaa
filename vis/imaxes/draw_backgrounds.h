/* Draws what lies behind the rows of each plot: a dark panel, its outline and its grid. */
#pragma once

#include "vis/imaxes/drawing.h"
#include "vis/imaxes/workspace.h"

void imaxes_draw_backgrounds(ImaxesDrawing *drawing, const ImaxesWorkspace *workspace);
