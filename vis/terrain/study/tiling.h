/* One level of detail: the areas of a grid or a file, on a terrain and in its model units. */
#pragma once

#include "data/geo/area_index.h"
#include "data/geo/features.h"
#include "vis/terrain/study/ground.h"

typedef struct {
    Areas areas;              /* cut to the terrain's edge and simplified, with their neighbours */
    const AreaIndex *locator; /* of the outlines before they were simplified */
    Features features;        /* all that the file has; none for a grid */
    size_t *feature_of;       /* each area */
} Tiling;

/* Cells as near to square as fill the terrain with `across` along its longer side, joined into
 * blocks of `block` by `block`. They are named `column-row`, from 1 in the south-west. */
bool tiling_of_grid(const Ground *ground, size_t across, size_t block, Arena *arena,
                    Tiling *out_tiling, Error *error);

/* Polygons that are not on the terrain are left out. */
bool tiling_of_file(const Ground *ground, const FeaturesDesc *desc, Arena *arena,
                    Tiling *out_tiling, Error *error);

/* Moves each `inside` that is in no coarser area into one, if the two overlap at all. Tracts that
 * run out to sea so stay with their neighbourhoods, which do not. */
void tiling_nest(Tiling *tiling, const Tiling *coarser);

/* The means of one layer's points in the areas of a tiling. */
typedef struct {
    double *means; /* NAN where there is no point */
    double *counts;
    size_t homeless; /* points in no area */
} Averages;

Averages tiling_average(const Tiling *tiling, const Point *points, const double *values,
                        size_t count, Arena *arena);
