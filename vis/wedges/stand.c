#include "vis/wedges/stand.h"

#include "vis/wedges/foliage.h"
#include "vis/wedges/scatter.h"

#include <string.h>

static const float clearing_m = 12; /* between a subplot and the backdrop */
static const float backdrop_m = 46; /* its depth */
static const float beam_tangent = 0.008F;

/* A shadow falls away from the sun of shaders/wedges/wedges.glsl. */
static void cast_shade(Stand *stand, Vec3 centre, float radius_m, float depth) {
    float per_m = SHADE_SIDE / stand->shade_side_m;
    float x = (centre.x + 0.3F * centre.y) * per_m + SHADE_SIDE / 2.0F;
    float y = (centre.z - 0.3F * centre.y) * per_m + SHADE_SIDE / 2.0F;
    float radius = fminf(radius_m * per_m + 1, SHADE_SIDE);
    int last_row = (int)fminf(y + radius, SHADE_SIDE - 2);
    int last_column = (int)fminf(x + radius, SHADE_SIDE - 2);
    for (int row = (int)fmaxf(y - radius, 1); row <= last_row; row++) {
        for (int column = (int)fmaxf(x - radius, 1); column <= last_column; column++) {
            float dx = ((float)column + 0.5F - x) / radius;
            float dy = ((float)row + 0.5F - y) / radius;
            float dark = depth * glm_clamp_zo(1.6F * (1 - dx * dx - dy * dy));
            stand->shade[row][column] = (uint8_t)((float)stand->shade[row][column] * (1 - dark));
        }
    }
}

static void grow_trees(Stand *stand, const Grove *grove, size_t world, uint32_t *chance) {
    const Forest *forest = &grove->forest;
    const World *own = &grove->worlds[world];
    size_t end = forest_end_tree(forest, own->site);
    for (size_t row = forest_first_tree(forest, own->site); row < end; row++) {
        uint32_t species = (uint32_t)forest->tree[TREE_CODE][row];
        Plant tree = {land_tree(&own->land, forest, row),
                      scatter(chance, 0, 2 * GLM_PIf),
                      form_size(forest, row),
                      (float)forest_group(forest, row),
                      (float)world,
                      scatter(&species, -1, 1)};
        stand->trees[stand->tree_count++] = tree;
        cast_shade(stand, xyz(tree.foot.x, tree.size.crown_foot_m, tree.foot.z),
                   1.1F * tree.size.crown_radius_m, 0.45F);
        cast_shade(stand, xyz(tree.foot.x, 0, tree.foot.z), 2 * tree.size.trunk_radius_m, 0.5F);
    }
}

static void add_card(Stand *stand, const Land *land, Plant card, uint32_t *chance) {
    card.foot.y = land_height(land, card.foot);
    card.turn = scatter(chance, 0, 2 * GLM_PIf);
    stand->cards[stand->card_count++] = card;
}

static void grow_ferns(Stand *stand, const Grove *grove, size_t world, uint32_t *chance) {
    for (size_t i = 0; i < MAX_FERNS; i++) {
        /* In patches, of which the first lie along the way in. */
        uint32_t patch = (uint32_t)(grove->worlds[world].site * MAX_FERNS + i / 4);
        Vec3 at = bearing_direction(scatter(&patch, 0, 360));
        at = glms_vec3_scale(at, grove->reach_m * sqrtf(scatter(&patch, 0, 1)));
        if (i < MAX_FERNS / 3)
            at = along(xyz(0, 0, 0.65F * grove->stand_back_m), at, 12 / grove->reach_m);
        at.x += scatter(chance, -1, 1);
        at.z += scatter(chance, -1, 1);
        float height_m = scatter(chance, 0.3F, 0.6F);
        add_card(stand, &grove->worlds[world].land,
                 (Plant){at, 0, {height_m, 0, 0, 0.8F * height_m}, FOLIAGE_FERN, (float)world},
                 chance);
    }
}

static bool is_clear(const Grove *grove, const Land *land, Vec3 at) {
    /* The way in, from the south, stays open. */
    Vec3 way = xyz(at.x, 0, at.z - glm_clamp(at.z, 0, grove->stand_back_m));
    bool clear = level_length(way) > clearing_m + (float)SUBPLOT_RADIUS_M;
    for (size_t i = 0; i < SUBPLOTS; i++)
        clear = clear && level_length(glms_vec3_sub(at, land->centres[i])) >
                             clearing_m + (float)SUBPLOT_RADIUS_M;
    return clear;
}

/* They take after the measured trees and are lower, so that the tallest in sight is a real one. */
static void grow_backdrop(Stand *stand, const Grove *grove, size_t world, uint32_t *chance) {
    const Land *land = &grove->worlds[world].land;
    for (size_t i = 0; i < MAX_BACKDROP; i++) {
        float out_m = (grove->reach_m + backdrop_m) * sqrtf(((float)i + 0.5F) / MAX_BACKDROP);
        Vec3 at =
            glms_vec3_scale(bearing_direction(137.508F * (float)i + scatter(chance, -4, 4)), out_m);
        const Plant *like = &stand->trees[i % stand->tree_count];
        if (!is_clear(grove, land, at))
            continue;
        bool conifer = species_is_conifer((SpeciesGroup)like->kind);
        float height_m = like->size.height_m * scatter(chance, 0.6F, 0.85F);
        Plant card = {at,
                      0,
                      {height_m, 0, 0, height_m * (conifer ? 0.3F : 0.36F)},
                      conifer ? FOLIAGE_FAR_CONIFER : FOLIAGE_FAR_BROADLEAF,
                      (float)world};
        add_card(stand, land, card, chance);
        cast_shade(stand, xyz(at.x, 0.2F * height_m, at.z), card.size.crown_radius_m, 0.4F);
    }
}

void stand_grow(Stand *stand, const Grove *grove, size_t world) {
    uint32_t chance = (uint32_t)grove->worlds[world].site;
    stand->serial = grove->worlds[world].serial;
    stand->tree_count = stand->card_count = 0;
    stand->shade_side_m = 2 * (grove->reach_m + backdrop_m / 2);
    memset(stand->shade, 255, sizeof stand->shade);
    grow_trees(stand, grove, world, &chance);
    grow_ferns(stand, grove, world, &chance);
    grow_backdrop(stand, grove, world, &chance);
}

size_t stand_pick(const Grove *grove, size_t world, Pose ray, float *out_distance_m) {
    const Forest *forest = &grove->forest;
    const World *own = &grove->worlds[world];
    ray = pose_compose(pose_inverse(grove_world_pose(grove, world)), ray);
    Vec3 forward = pose_forward(ray);
    float level = fmaxf(forward.x * forward.x + forward.z * forward.z, 1e-6F);
    size_t picked = NOT_FOUND;
    *out_distance_m = INFINITY;
    size_t end = forest_end_tree(forest, own->site);
    for (size_t row = forest_first_tree(forest, own->site); row < end; row++) {
        Vec3 start = glms_vec3_sub(ray.position, land_tree(&own->land, forest, row));
        TreeSize size = form_size(forest, row);
        /* The ray is tried where it passes the trunk, and across the width of the crown. */
        float passes_m = -(start.x * forward.x + start.z * forward.z) / level;
        for (int step = -2; step <= 2; step++) {
            float distance_m = passes_m + (float)step * 0.4F * size.crown_radius_m / sqrtf(level);
            Vec3 at = along(start, forward, distance_m);
            float radius_m = form_radius_at(forest_group(forest, row), size, at.y);
            if (distance_m > 0 && distance_m < *out_distance_m && radius_m > 0 &&
                level_length(at) < radius_m + beam_tangent * distance_m) {
                *out_distance_m = distance_m;
                picked = row;
            }
        }
    }
    return picked;
}
