/* Fills in what an inventory lacks, in the same way on every run. */
#pragma once

#include "vis/wedges/study/forest_load.h"

/* Gives a value to each position, height and carbon that is NAN, and notes how many there were. */
void forest_fill_gaps(ForestLoad *load);
