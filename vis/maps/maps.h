/* The map techniques of Yang, Dwyer, Marriott, Jenny and Goodwin (2020), "Tilt Map". */
#pragma once

#include "technique/vis.h"

extern const Vis choropleth_vis, prism_vis, bars_vis, tilt_vis, side_by_side_vis, toggle_vis;
