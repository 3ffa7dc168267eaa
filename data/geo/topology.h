/* What areas share: who borders whom, and outlines simplified alike on both sides of a border. */
#pragma once

#include "data/geo/areas.h"

/* Fills in each area's neighbours from its full outline, then replaces the outline by one in
 * `arena` that strays at most `tolerance` from it. Islands that small go; no area does. */
bool topology_apply(Areas *areas, double tolerance, Arena *arena, Error *error);
