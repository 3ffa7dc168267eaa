/* Projects a forest's sites, and the land behind them, onto a map. */
#pragma once

#include "vis/wedges/study/forest_load.h"

/* Places the sites on a map that they fill, and adds the table `borders`. */
bool forest_add_map(ForestLoad *load);

/* Sets `low` and `high` of an area that has nothing but rings. */
void forest_bound_area(Area *area);
