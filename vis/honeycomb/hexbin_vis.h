/* `vis: hexbin`: a honeycomb plot (Trautner et al. 2022) that can be grabbed and pointed at. It has
 * hexagonal bins, with optional cues to the density within and between them. */
#pragma once

#include "technique/vis.h"

extern const Vis hexbin_vis;
