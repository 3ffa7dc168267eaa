/* Reads a forest from the tables PLOT, SUBPLOT, TREE and REF_SPECIES of the US Forest Inventory. */
#pragma once

#include "vis/wedges/study/forest_load.h"

/* Fills in the rows, with NAN for what is missing. Notes how many trees were left out, and why. */
bool forest_read_inventory(ForestLoad *load);
