/* Places the plants of one world: its measured trees, and the backdrop trees and ferns, which are
 * only scenery. Also finds the tree that a ray points at. No GL. */
#pragma once

#include "vis/wedges/tree_models.h"
#include "vis/wedges/worlds.h"

enum { BACKDROP_PLACES = 420, FERN_COUNT = 260, SHADE_SIDE = 192 };

/* The `Plant` of shaders/wedges/tree.glsl. */
typedef struct {
    Vec3 foot;
    float turn; /* in radians; it also varies the colour */
    TreeSize size;
    float kind; /* a tree's group; or else a layer of foliage */
    float world;
    float tint;   /* by species, from -1 to 1 */
    float marked; /* 1 while its details are shown */
} PlantInstance;

typedef struct {
    size_t serial;                       /* of the world that it was placed for */
    PlantInstance trees[MAX_SITE_TREES]; /* in the forest's order */
    PlantInstance billboards[FERN_COUNT + BACKDROP_PLACES];
    size_t tree_count, billboard_count;
    /* The light on the ground, over a square about the middle. Rows run from north to south. */
    uint8_t shade[SHADE_SIDE][SHADE_SIDE];
    float shade_side_m;
} WorldPlants;

void world_plants_place(WorldPlants *plants, const WorldSet *worlds, size_t world);

/* The first measured tree of a world that a ray in the room meets, as its row, or NOT_FOUND. */
size_t world_tree_on_ray(const WorldSet *worlds, size_t world, Pose ray, float *out_distance_m);
