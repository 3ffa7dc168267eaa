/* Moran's I with row-standardised weights, as spdep's moran.test gives it with zero.policy: an
 * area without neighbours counts towards the mean and the variance, but not towards n. */
#pragma once

#include "analysis/random.h"
#include "data/geo/areas.h"

/* NAN if no area has a neighbour, or all values are equal. */
double moran_i(const Areas *areas, const double *values);

/* Swaps values among the areas that are not `fixed` until Moran's I is within `tolerance` of
 * `goal`. Gives up after a number of tries that depends only on the number of areas. */
bool moran_rearrange(const Areas *areas, const bool *fixed, double goal, double tolerance,
                     gsl_rng *random, double *values);
