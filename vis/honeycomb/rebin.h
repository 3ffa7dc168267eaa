/* Bins a plot's points again, into other tiles or with another kernel, while it is shown. */
#pragma once

#include "vis/honeycomb/study/tile_tables.h"

/* Start from `{.arena = arena}`. It keeps its memory from one stimulus to the next. */
typedef struct {
    Arena *arena;
    const Stimulus *stimulus;
    Density density;     /* estimated when it is first needed */
    double kernel_scale; /* of that density; 0 before then */
    double *tile_columns, *density_values;
} HoneycombRebinner;

void honeycomb_rebinner_start(HoneycombRebinner *rebinner, const Stimulus *stimulus);

/* The scales are multiples of the stimulus's own tile size and kernel, so two of 1 give its stored
 * tiles. `out_tiles` lasts until the next call that succeeds. It returns false, and leaves
 * `out_tiles` alone, if the plot has no points, or there would be too many tiles or none. */
bool honeycomb_rebin(HoneycombRebinner *rebinner, double tile_scale, double kernel_scale,
                     HoneycombTiles *out_tiles);
