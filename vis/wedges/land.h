/* Where a site's subplots, trees and ground are in its world: metres from the middle of subplot 1.
 */
#pragma once

#include "vis/interact/bearing.h"
#include "vis/wedges/study/forest_data.h"

typedef struct {
    Vec3 centres[SUBPLOTS];
    Vec3 crests[SUBPLOTS]; /* the highest point on the rim of each */
} Land;

/* Nam et al. 2019, section 4.1.1. The outer subplots are `spacing_m` from the middle. */
Land land_of_site(const Forest *forest, size_t site, float spacing_m);

/* The mean of the eight points' heights, weighted by distance to the power of -4. The y of `at` is
 * ignored. shaders/wedges/ground.vert does the same. */
float land_height(const Land *land, Vec3 at);

/* The foot of a tree. */
Vec3 land_tree(const Land *land, const Forest *forest, size_t tree);
