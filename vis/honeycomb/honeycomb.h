/* Honeycomb plots (Trautner et al. 2022): hexagonal bins with cues of shape. */
#pragma once

#include "vis/vis.h"

extern const VisKind hexbin_vis;
