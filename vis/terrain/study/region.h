/* Chooses a region of touching zones, whose mean is to be estimated. */
#pragma once

#include "vis/terrain/study/target_search.h"

enum { TERRAIN_MAX_REGION_AREAS = 24 };

typedef struct {
    size_t zones[TERRAIN_MAX_REGION_AREAS]; /* of one level */
    size_t count;
} TerrainRegion;

/* It prefers, in this order, a region that the participant has not had, one that no zone gives
 * away, one that encloses no other zone, and one whose zones have seldom been targets. It fails
 * only if there is no region of this size at all. */
bool terrain_region_find(const TargetSearch *search, size_t size, TerrainRegion *out_region);

/* Whether a zone, of any level, is so nearly the region that its colour would be the answer. Each
 * then has at least two thirds of its points in the other. */
bool terrain_region_given_away_by(const Terrain *terrain, const TerrainRegion *region, size_t zone);
