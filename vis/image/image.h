/* A researcher's own picture on a panel: the baseline for any study, and the smallest vis. */
#pragma once

#include "vis/vis.h"

extern const VisKind image_vis;
