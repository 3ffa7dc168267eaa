/* Makes up forests on the land of a map. They are plausible, and describe nothing real. */
#pragma once

#include "vis/wedges/study/forest_load.h"

/* Fills in the rows, but leaves the trees' positions to forest_fill_gaps. */
bool forest_generate(ForestLoad *load);
