/* Tilt Map (Yang et al. 2020, section 4): one map that turns from a choropleth into prisms, and
 * then into a bar chart, as it is tilted. */
#pragma once

#include "technique/vis.h"

extern const Vis tilt_vis;
