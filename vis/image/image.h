/* A researcher's own picture on a panel: the baseline for any study, and the smallest vis. */
#pragma once

#include "technique/vis.h"

extern const Vis image_vis;
