/* Draws the panel that holds the legends of colour and size, and that says if the data are
 * generated. It does not change during a trial, so it needs drawing into its sketch only once. */
#pragma once

#include "vis/imaxes/mark_style.h"
#include "vis/imaxes/workspace.h"

/* The panel's top left corner: to the right of the shelf, or else of the axes. */
Pose imaxes_legend_pose(const ImaxesWorkspace *workspace);

void imaxes_draw_legend(Sketch *sketch, Pose top_left, const ImaxesMarkStyle *style,
                        bool generated);
