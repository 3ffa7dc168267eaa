/* Random point sets like those of the study in Trautner et al. 2022. The tiles' counts lie in
 * plateaus. Each tile's slope is drawn apart from the counts, and comes from where its points lie.
 */
#pragma once

#include "analysis/random.h"
#include "vis/honeycomb/study/tile_group.h"

/* False if the plot is to be smooth, or if so many generated points are too few to give each tile a
 * count and a slope of its own. */
bool honeycomb_has_plateaus(const HoneycombPlot *plot, size_t count);

/* Adds the tables `points` and `tiles`. The points continue past the plot's bounds, so that the
 * density does not fall off at its edge.
 *
 * The question and the group may both be NULL. Otherwise the group lies on one plateau, and its
 * `best` tile is meant to lead by its `margin`. That can miss, so measure the lead afterwards. */
void honeycomb_generate_plateau_points(const HoneycombPlot *plot, size_t count,
                                       const TileQuestion *question, const TileGroup *group,
                                       gsl_rng *random, DataTables *tables, Arena *arena);
