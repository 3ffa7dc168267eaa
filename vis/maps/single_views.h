/* A choropleth, a prism map and a bar chart, each of which keeps its form however it is held. The
 * defaults are those of Yang et al. 2020, section 3.2. */
#pragma once

#include "technique/vis.h"

extern const Vis choropleth_vis, prism_vis, bars_vis;
