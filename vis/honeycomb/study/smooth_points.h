/* Random point sets whose density varies smoothly, whatever the tiles. */
#pragma once

#include "analysis/random.h"
#include "vis/honeycomb/study/tile_tables.h"

/* Adds the tables `points` and `tiles`. The points follow a smooth random density with peaks and
 * dips. They continue past the plot's bounds, so that the density does not fall off at its edge. */
void honeycomb_generate_smooth_points(const HoneycombPlot *plot, size_t count, gsl_rng *random,
                                      DataTables *tables, Arena *arena);
