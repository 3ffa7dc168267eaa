/* Honeycomb plots (Trautner et al. 2022): hexagonal bins with cues of shape. */
#pragma once

#include "technique/vis.h"

extern const Vis hexbin_vis;
