/* The scene of Vis.warm_up. */
#pragma once

#include "vis/imaxes/workspace.h"

/* Replaces the axes with a 3D plot, a 2D one linked to it, and a histogram. They are set directly,
 * since the protocol's tolerances might not let the grammar find them. */
void imaxes_place_every_kind_of_plot(ImaxesWorkspace *workspace);
