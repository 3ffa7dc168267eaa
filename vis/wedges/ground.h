/* The shape of a site's ground, and where its trees stand. Points are in metres from the middle of
 * subplot 1, with north along -Z. */
#pragma once

#include "vis/interact/compass_bearing.h"
#include "vis/wedges/study/forest_data.h"

typedef struct {
    Vec3 centres[SUBPLOTS];
    Vec3 high_points[SUBPLOTS]; /* on the rim of each subplot */
} SiteGround;

/* Nam et al. 2019, section 4.1.1. The outer subplots are `spacing_m` from the middle. */
SiteGround ground_of_site(const Forest *forest, size_t site, float spacing_m);

/* The mean of the eight points' heights, weighted by distance to the power of -4. The y of `at` is
 * ignored. shaders/wedges/ground.vert does the same. */
float ground_height(const SiteGround *ground, Vec3 at);

/* The foot of a tree. */
Vec3 ground_tree_foot(const SiteGround *ground, const Forest *forest, size_t tree);
