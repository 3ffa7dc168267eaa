/* ImAxes (Cordeil, Cunningham, Dwyer, Thomas and Marriott 2017): each column of a table is an axis
 * that can be held, and plots form from the way the axes lie. In every frame:
 *
 *     interaction          moves the axes of the workspace
 *     grammar, plots, links   work out what those axes form
 *     row_filter           works out which rows show, and where
 *     the draw_ modules    draw it, and state_log records it */
#pragma once

#include "technique/vis.h"

extern const Vis imaxes_vis;
