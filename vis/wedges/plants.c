#include "vis/wedges/plants.h"

#include "vis/wedges/foliage_textures.h"
#include "vis/wedges/scenery_random.h"

#include <assert.h>
#include <string.h>

static const float clearing_m = 12; /* between a subplot and the backdrop */
static const float backdrop_m = 46; /* its depth */
static const float beam_tangent =
    0.008F; /* a ray that misses a tree by this angle still meets it */

/* A shadow falls away from the sun of shaders/wedges/wedges.glsl. */
static void cast_shade(WorldPlants *plants, Vec3 centre, float radius_m, float depth) {
    float per_m = SHADE_SIDE / plants->shade_side_m;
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
            plants->shade[row][column] = (uint8_t)((float)plants->shade[row][column] * (1 - dark));
        }
    }
}

static void place_trees(WorldPlants *plants, const WorldSet *worlds, size_t world,
                        uint32_t *random_state) {
    const Forest *forest = &worlds->forest;
    const World *shown = &worlds->items[world];
    size_t end = forest_end_tree(forest, shown->site);
    for (size_t row = forest_first_tree(forest, shown->site); row < end; row++) {
        uint32_t species = (uint32_t)forest->tree[TREE_CODE][row];
        PlantInstance tree = {.foot = ground_tree_foot(&shown->ground, forest, row),
                              .turn = scenery_random(random_state, 0, 2 * GLM_PIf),
                              .size = tree_size(forest, row),
                              .kind = (float)forest_group(forest, row),
                              .world = (float)world,
                              .tint = scenery_random(&species, -1, 1)};
        assert(plants->tree_count < COUNT_OF(plants->trees));
        plants->trees[plants->tree_count++] = tree;
        cast_shade(plants, xyz(tree.foot.x, tree.size.crown_foot_m, tree.foot.z),
                   1.1F * tree.size.crown_radius_m, 0.45F);
        cast_shade(plants, xyz(tree.foot.x, 0, tree.foot.z), 2 * tree.size.trunk_radius_m, 0.5F);
    }
}

static void add_billboard(WorldPlants *plants, const SiteGround *ground, PlantInstance billboard,
                          uint32_t *random_state) {
    billboard.foot.y = ground_height(ground, billboard.foot);
    billboard.turn = scenery_random(random_state, 0, 2 * GLM_PIf);
    assert(plants->billboard_count < COUNT_OF(plants->billboards));
    plants->billboards[plants->billboard_count++] = billboard;
}

static void place_ferns(WorldPlants *plants, const WorldSet *worlds, size_t world,
                        uint32_t *random_state) {
    for (size_t i = 0; i < FERN_COUNT; i++) {
        /* In patches, of which the first lie along the path from the start. */
        uint32_t patch = (uint32_t)(worlds->items[world].site * FERN_COUNT + i / 4);
        Vec3 at = bearing_direction(scenery_random(&patch, 0, 360));
        at = glms_vec3_scale(at, worlds->extent_m * sqrtf(scenery_random(&patch, 0, 1)));
        if (i < FERN_COUNT / 3)
            at = along(xyz(0, 0, 0.65F * worlds->start_m), at, 12 / worlds->extent_m);
        at.x += scenery_random(random_state, -1, 1);
        at.z += scenery_random(random_state, -1, 1);
        float height_m = scenery_random(random_state, 0.3F, 0.6F);
        add_billboard(
            plants, &worlds->items[world].ground,
            (PlantInstance){.foot = at,
                            .size = {.height_m = height_m, .crown_radius_m = 0.8F * height_m},
                            .kind = FOLIAGE_FERN,
                            .world = (float)world},
            random_state);
    }
}

static bool is_clear(const WorldSet *worlds, const SiteGround *ground, Vec3 at) {
    /* The path from the start, in the south, stays open. */
    Vec3 way = xyz(at.x, 0, at.z - glm_clamp(at.z, 0, worlds->start_m));
    bool clear = level_length(way) > clearing_m + (float)SUBPLOT_RADIUS_M;
    for (size_t i = 0; i < SUBPLOTS; i++)
        clear = clear && level_length(glms_vec3_sub(at, ground->centres[i])) >
                             clearing_m + (float)SUBPLOT_RADIUS_M;
    return clear;
}

/* Backdrop trees resemble the measured ones but are lower, so that the tallest is a real one. */
static void place_backdrop(WorldPlants *plants, const WorldSet *worlds, size_t world,
                           uint32_t *random_state) {
    const SiteGround *ground = &worlds->items[world].ground;
    assert(plants->tree_count > 0);
    for (size_t i = 0; i < BACKDROP_PLACES; i++) {
        float out_m = (worlds->extent_m + backdrop_m) * sqrtf(((float)i + 0.5F) / BACKDROP_PLACES);
        Vec3 at = glms_vec3_scale(
            bearing_direction(137.508F * (float)i + scenery_random(random_state, -4, 4)), out_m);
        const PlantInstance *measured = &plants->trees[i % plants->tree_count];
        if (!is_clear(worlds, ground, at))
            continue;
        bool conifer = species_is_conifer((SpeciesGroup)measured->kind);
        float height_m = measured->size.height_m * scenery_random(random_state, 0.6F, 0.85F);
        PlantInstance billboard = {
            .foot = at,
            .size = {.height_m = height_m, .crown_radius_m = height_m * (conifer ? 0.3F : 0.36F)},
            .kind = conifer ? FOLIAGE_FAR_CONIFER : FOLIAGE_FAR_BROADLEAF,
            .world = (float)world};
        add_billboard(plants, ground, billboard, random_state);
        cast_shade(plants, xyz(at.x, 0.2F * height_m, at.z), billboard.size.crown_radius_m, 0.4F);
    }
}

void world_plants_place(WorldPlants *plants, const WorldSet *worlds, size_t world) {
    uint32_t random_state = (uint32_t)worlds->items[world].site;
    plants->serial = worlds->items[world].serial;
    plants->tree_count = plants->billboard_count = 0;
    plants->shade_side_m = 2 * (worlds->extent_m + backdrop_m / 2);
    memset(plants->shade, 255, sizeof plants->shade);
    place_trees(plants, worlds, world, &random_state);
    place_ferns(plants, worlds, world, &random_state);
    place_backdrop(plants, worlds, world, &random_state);
}

size_t world_tree_on_ray(const WorldSet *worlds, size_t world, Pose ray, float *out_distance_m) {
    const Forest *forest = &worlds->forest;
    const World *shown = &worlds->items[world];
    ray = pose_compose(pose_inverse(worlds_origin(worlds, world)), ray);
    Vec3 forward = pose_forward(ray);
    float level = fmaxf(forward.x * forward.x + forward.z * forward.z, 1e-6F);
    size_t picked = NOT_FOUND;
    *out_distance_m = INFINITY;
    size_t end = forest_end_tree(forest, shown->site);
    for (size_t row = forest_first_tree(forest, shown->site); row < end; row++) {
        Vec3 start = glms_vec3_sub(ray.position, ground_tree_foot(&shown->ground, forest, row));
        TreeSize size = tree_size(forest, row);
        /* The ray is tried where it passes the trunk, and across the width of the crown. */
        float passes_m = -(start.x * forward.x + start.z * forward.z) / level;
        for (int step = -2; step <= 2; step++) {
            float distance_m = passes_m + (float)step * 0.4F * size.crown_radius_m / sqrtf(level);
            Vec3 at = along(start, forward, distance_m);
            float radius_m = tree_radius_at(forest_group(forest, row), size, at.y);
            if (distance_m > 0 && distance_m < *out_distance_m && radius_m > 0 &&
                level_length(at) < radius_m + beam_tangent * distance_m) {
                *out_distance_m = distance_m;
                picked = row;
            }
        }
    }
    return picked;
}
