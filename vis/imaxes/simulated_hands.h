/* What a simulated participant does with ImAxes: it takes and turns axes, and where there are cards
 * it sometimes carries an axis from the shelf to one. */
#pragma once

#include "technique/vis.h"

extern const SimulatedHandling imaxes_simulated_handling;
