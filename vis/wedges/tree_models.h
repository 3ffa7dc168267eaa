/* The 3D models of trees: one for each species group, scaled to each tree's height and diameter. */
#pragma once

#include "vis/interact/compass_bearing.h"
#include "vis/wedges/study/forest_data.h"

enum { TREE_MODEL_LIMBS = 10, TREE_MODEL_SPRAYS = 70 }; /* as in shaders/wedges/tree.glsl */

/* A piece of wood, or a spray, which is a textured card of leaves. x and z are in crown radii. y
 * runs from 0 at the foot of the crown to 1 at its top, and from there down to -1 at the ground. */
typedef struct {
    Vec3 from;
    float from_size; /* wood: in trunk radii; leaves: the spray's width, where 1 is usual */
    Vec3 to;
    float to_size; /* wood: likewise; leaves: the light that reaches them */
} TreeModelPiece;

typedef struct {
    TreeModelPiece limbs[TREE_MODEL_LIMBS], sprays[TREE_MODEL_SPRAYS];
    vec4s leaf; /* sRGB, and the layer of the leaves' texture */
    vec4s bark; /* sRGB, and how dark its marks are */
} TreeModel;

TreeModel tree_model_of_group(SpeciesGroup group);

typedef struct {
    float height_m, trunk_radius_m, crown_foot_m, crown_radius_m;
} TreeSize;

TreeSize tree_size(const Forest *forest, size_t tree);

/* Of the trunk or the crown; 0 below the ground and above the top. */
float tree_radius_at(SpeciesGroup group, TreeSize size, float height_m);
