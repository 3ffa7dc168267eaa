/* Bins a plot's points again into larger or smaller tiles, while a participant explores it. */
#pragma once

#include "vis/honeycomb/study/tile_tables.h"

/* Start from `{.arena = arena}`. It keeps its memory from one stimulus to the next. */
typedef struct {
    Arena *arena;
    const Stimulus *stimulus;
    int step;        /* 0 for the dataset's own size; four steps double the size */
    Density density; /* estimated when the size is first changed */
    double *tile_columns, *density_values;
} HoneycombResizer;

void honeycomb_resizer_start(HoneycombResizer *resizer, const Stimulus *stimulus);

/* Makes the tiles one step larger or smaller, with a `change` of 1 or -1. `out_tiles` lasts until
 * the next call. It returns false, and changes nothing, if the plot has no points, if the tiles are
 * already four times or a quarter of their first size, or if there would be too many of them. */
bool honeycomb_resize_tiles(HoneycombResizer *resizer, int change, HoneycombTiles *out_tiles);
