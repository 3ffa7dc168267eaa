/* The two usual ways to combine a choropleth, a prism map and a bar chart, which Tilt Map is
 * compared with (Yang et al. 2020, section 5). */
#pragma once

#include "technique/vis.h"

extern const Vis side_by_side_vis, toggle_vis;
