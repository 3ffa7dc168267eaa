/* A spatial index that finds the area a point lies in, at a cost that hardly depends on how many
 * areas there are or how finely they are drawn. */
#pragma once

#include "data/areas.h"

typedef struct Locator Locator;

/* The areas need their bounds. It keeps its own copy of their outlines. */
const Locator *locator_make(const Areas *areas, Arena *arena);

/* The area's position, or NOT_FOUND. A point on a shared border lies in just one of the two areas,
 * and where areas overlap, in the last. */
size_t locator_find(const Locator *locator, Point point);
