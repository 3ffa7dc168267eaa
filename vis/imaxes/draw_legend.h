/* Draws the legends of colour and size, and says if the data are generated. If participants can
 * bind columns, each legend is on its card. They need drawing again only when a binding changes. */
#pragma once

#include "vis/imaxes/mark_style.h"
#include "vis/imaxes/workspace.h"

/* The top left corner of the legends' panel: to the right of the shelf, or else of the axes. */
Pose imaxes_legend_pose(const ImaxesWorkspace *workspace);

void imaxes_draw_legends(Sketch *sketch, Pose top_left, const ImaxesBindings *bindings,
                         const ImaxesMarkStyle *style, bool generated);
