/* Values that are generated for one trial, in place of a dataset's own. They let a study ask many
 * questions on one landscape, where neither memory nor a target's surroundings tell the answer.
 *
 * Call terrain_fresh_values_add, choose the targets, and give each its value with
 * terrain_fresh_values_set. terrain_of_stimulus reads the result. */
#pragma once

#include "analysis/random.h"
#include "vis/terrain/study/terrain_data.h"

/* Adds the table `values`: a smooth field with noise, spread evenly over terrain_fresh_range. An
 * area that is empty in the dataset stays empty. */
void terrain_fresh_values_add(Stimulus *stimulus, gsl_rng *random, Arena *arena);

/* Gives these zones, which are of one level, this mean together. The finest areas in them scatter
 * around it, whatever lies outside. */
void terrain_fresh_values_set(Stimulus *stimulus, const size_t *zones, size_t count, double mean,
                              gsl_rng *random);
