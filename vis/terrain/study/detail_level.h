/* Makes the areas of one level of detail, from a grid or from a file, and averages points into
 * them. Everything is in the model units of georeference.h. */
#pragma once

#include "data/geo/area_index.h"
#include "data/geo/features.h"
#include "vis/terrain/study/georeference.h"

typedef struct {
    Areas areas;            /* cut to the terrain's edge and simplified, with their neighbours */
    const AreaIndex *index; /* of the outlines before they were simplified */
    Features features;      /* all that the file has; none for a grid */
    size_t *feature_of;     /* each area's position among the features */
} TerrainLevel;

/* Divides the terrain into nearly square cells, `across` of them along its longer side, and joins
 * them into areas of `block` by `block` cells. They are named `column-row`, from 1 in the
 * south-west. */
bool terrain_level_from_grid(const TerrainGeoreference *georeference, size_t across, size_t block,
                             Arena *arena, TerrainLevel *out_level, Error *error);

/* Polygons that are not on the terrain are left out. */
bool terrain_level_from_file(const TerrainGeoreference *georeference, const FeaturesDesc *desc,
                             bool merge_parts, Arena *arena, TerrainLevel *out_level, Error *error);

/* An area belongs to the coarser area that contains its point `inside`. If none does, this moves
 * the point into a coarser area that overlaps it. So a census tract that extends out to sea stays
 * with its neighbourhood, whose outline ends at the coast. */
void terrain_level_nest(TerrainLevel *level, const TerrainLevel *coarser);

/* The means of one layer's points in the areas of a level. */
typedef struct {
    double *means; /* NAN where there is no point */
    double *counts;
    size_t in_no_area; /* points in no area */
} TerrainAverages;

TerrainAverages terrain_level_average(const TerrainLevel *level, const Point *points,
                                      const double *values, size_t count, Arena *arena);
