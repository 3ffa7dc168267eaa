/* A spatial index that finds the area a point lies in, at a cost that hardly depends on how many
 * areas there are or how finely they are drawn. */
#pragma once

#include "data/geo/areas.h"

typedef struct AreaIndex AreaIndex;

/* The areas need their bounds. It keeps its own copy of their outlines. */
const AreaIndex *area_index_make(const Areas *areas, Arena *arena);

/* The area's position, or NOT_FOUND. A point on a shared border lies in just one of the two areas,
 * and where areas overlap, in the last. */
size_t area_index_find(const AreaIndex *index, Point point);
