/* The maps that come with the program. data/sets/README.md gives their sources. */
#pragma once

#include "data/geo/map_data.h"

Names bundled_map_names(Arena *arena);

/* `index` is a position among those names. */
MapDataDesc bundled_map(size_t index, Arena *arena);
