/* `vis: image`: a researcher's picture on a panel that can be grabbed, and whose regions can be
 * pointed at. It is the smallest vis, and a baseline for any study. */
#pragma once

#include "technique/vis.h"

extern const Vis image_vis;
