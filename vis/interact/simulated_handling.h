/* How simulated participants handle a vis that can be grabbed. */
#pragma once

#include "technique/vis.h"

/* They take hold of an object, turn it roughly towards themselves, and lean it back by about 60
 * degrees. About every four seconds they also press right, which changes the view in a vis that has
 * several. */
extern const SimulatedHandling simulated_leaning_back;
