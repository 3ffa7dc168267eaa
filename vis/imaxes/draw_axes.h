/* Draws the axes in the room: their rods and handles, and through vis/draw/axis.h their ticks,
 * labels, titles and grid lines. */
#pragma once

#include "vis/imaxes/drawing.h"
#include "vis/imaxes/interaction.h"

/* Call at the start of each trial. It makes the text large enough for the furthest axis. */
void imaxes_draw_axes_start(ImaxesDrawing *drawing, const ImaxesWorkspace *workspace);

void imaxes_draw_axes(ImaxesDrawing *drawing, const ImaxesWorkspace *workspace,
                      const ImaxesInteraction *interaction);

/* A rod with an arrowhead at its end. */
void imaxes_draw_rod(Sketch *sketch, AxisSegment segment, float radius_m, Colour colour);

/* For one face of a plot: a line at each of the axis's ticks, from `edge`, which is parallel to the
 * axis, to `across` further on. */
void imaxes_draw_grid(ImaxesDrawing *drawing, const ImaxesAxis *axis, AxisSegment edge,
                      Vec3 across);
