/* All that grows in one world: its measured trees, and the backdrop trees and ferns that set the
 * scene and stand for no data. */
#pragma once

#include "vis/wedges/forms.h"
#include "vis/wedges/grove.h"

enum { MAX_BACKDROP = 420, MAX_FERNS = 260, SHADE_SIDE = 192 };

/* The `Plant` of shaders/wedges/wedges.glsl. */
typedef struct {
    Vec3 foot;
    float turn; /* in radians; it also varies the colour */
    TreeSize size;
    float kind; /* a tree's group; or else a layer of foliage */
    float world;
    float tint; /* by species, from -1 to 1 */
    float marked;
} Plant;

typedef struct {
    size_t serial;               /* of the world that it was grown for */
    Plant trees[MAX_SITE_TREES]; /* in the forest's order */
    Plant cards[MAX_FERNS + MAX_BACKDROP];
    size_t tree_count, card_count;
    /* The light on the ground, from north-west to south-east, over a square about the middle. */
    uint8_t shade[SHADE_SIDE][SHADE_SIDE];
    float shade_side_m;
} Stand;

void stand_grow(Stand *stand, const Grove *grove, size_t world);

/* The first measured tree of a world that a ray in the room meets, as its row, or NOT_FOUND. */
size_t stand_pick(const Grove *grove, size_t world, Pose ray, float *out_distance_m);
