#include "vis/wedges/tree_models.h"

#include "vis/draw/sketch.h"
#include "vis/wedges/foliage_textures.h"
#include "vis/wedges/scenery_random.h"

#include <assert.h>

enum { TRUNK_PIECES = 4, MAIN_BRANCHES = TREE_MODEL_LIMBS - TRUNK_PIECES };

static const float golden_deg = 137.508F; /* spreads branches evenly around a trunk */
static const float usual_crown_ratio = 0.5F;

typedef struct {
    uint32_t leaf, bark;
    FoliageLayer layer;
    float spread;   /* the crown's radius, against that of others with such a trunk */
    float widest;   /* the height at which the crown is widest, from 0 to 1 */
    float fullness; /* the lower it is, the rounder the top */
    float rise;     /* of a conifer's branches; how far out a broadleaf's lobes are */
    float spray_size;
    float bark_marks; /* how dark they are */
} CrownShape;

static const CrownShape crown_shapes[SPECIES_GROUP_COUNT] = {
    [SPECIES_PINE] = {0x55794B, 0x7A5A45, FOLIAGE_NEEDLES, 1.05F, 0.3F, 0.6F, 0.05F, 0.7F, 0.5F},
    [SPECIES_SPRUCE] = {0x3B6452, 0x5F5047, FOLIAGE_FROND, 0.8F, 0.04F, 1, -0.06F, 0.62F, 0.4F},
    [SPECIES_HEMLOCK] = {0x446E41, 0x6B4C3E, FOLIAGE_FROND, 1.05F, 0.12F, 0.8F, -0.09F, 0.6F, 0.4F},
    [SPECIES_CEDAR] = {0x647C3E, 0x865B44, FOLIAGE_FROND, 0.62F, 0.25F, 0.7F, 0.12F, 0.85F, 0.4F},
    [SPECIES_OAK] = {0x587C34, 0x6A5D50, FOLIAGE_BROAD, 1.35F, 0.45F, 0.45F, 0.64F, 0.86F, 0.55F},
    [SPECIES_MAPLE] = {0x74933A, 0x7D756B, FOLIAGE_BROAD, 1.15F, 0.38F, 0.55F, 0.56F, 0.88F, 0.35F},
    [SPECIES_BIRCH] = {0x93A94E, 0xE4E0D4, FOLIAGE_FINE, 0.9F, 0.4F, 0.65F, 0.6F, 0.85F, 0.9F},
    [SPECIES_OTHER] = {0x588A48, 0x96948C, FOLIAGE_FINE, 1.25F, 0.68F, 0.5F, 0.62F, 0.9F, 0.2F},
};

/* The crown's radius at a height, both from 0 to 1. */
static float outline(const CrownShape *shape, float y) {
    if (y < shape->widest)
        return 0.35F + 0.65F * sinf(GLM_PI_2f * y / shape->widest);
    float left = fmaxf(1 - y, 0) / (1 - shape->widest);
    return powf(shape->fullness > 0.75F ? left : sinf(GLM_PI_2f * left), shape->fullness);
}

static Vec3 in_crown(const CrownShape *shape, float y, float bearing_deg, float depth) {
    return along(xyz(0, y, 0), bearing_direction(bearing_deg), depth * outline(shape, y));
}

static void build_trunk(TreeModel *model, bool conifer, uint32_t *random_state) {
    const float heights[] = {-1, -0.9F, 0, 0.4F, conifer ? 0.93F : 0.75F};
    static const float girths[] = {1.45F, 1, 0.72F, 0.42F, 0.08F};
    Vec3 from = xyz(0, -1, 0);
    for (size_t i = 0; i < TRUNK_PIECES; i++) {
        float lean = i == 0 || conifer ? 0 : 0.07F;
        Vec3 to = xyz(scenery_random(random_state, -lean, lean), heights[i + 1], 0);
        to.z = scenery_random(random_state, -lean, lean);
        model->limbs[i] = (TreeModelPiece){
            .from = from, .from_size = girths[i], .to = to, .to_size = girths[i + 1]};
        from = to;
    }
}

/* Sprays run out from the trunk. A pine's stand in whorls, at the ends of bare branches. */
static void build_conifer(TreeModel *model, const CrownShape *shape, uint32_t *random_state) {
    bool whorled = shape->layer == FOLIAGE_NEEDLES;
    for (size_t i = 0; i < TREE_MODEL_SPRAYS; i++) {
        float y = 1 - powf(1 - (float)i / TREE_MODEL_SPRAYS, 0.8F);
        y = whorled ? (floorf(6.6F * y) + scenery_random(random_state, 0.2F, 0.45F)) / 6.6F
                    : y + 0.03F;
        float bearing_deg = golden_deg * (float)i;
        float length = scenery_random(random_state, whorled ? 0.45F : 0.8F, 1.1F);
        Vec3 tip = in_crown(shape, y, bearing_deg, length);
        tip.y = fminf(y + shape->rise * outline(shape, y), 1);
        Vec3 root = glms_vec3_lerp(xyz(0, y, 0), tip, whorled ? 0.3F : 0);
        model->sprays[i] = (TreeModelPiece){
            .from = root,
            .from_size = shape->spray_size * (0.4F + 0.6F * outline(shape, y)),
            .to = tip,
            .to_size = scenery_random(random_state, 0.75F, 1.05F) * (0.7F + 0.3F * y)};
    }
    model->sprays[TREE_MODEL_SPRAYS - 1] = (TreeModelPiece){
        .from = xyz(0, 0.86F, 0), .from_size = 0.35F, .to = xyz(0, 1, 0), .to_size = 1};
    for (size_t i = 0; i < MAIN_BRANCHES; i++) {
        const TreeModelPiece *spray = &model->sprays[5 * i];
        model->limbs[TRUNK_PIECES + i] =
            (TreeModelPiece){.from = xyz(0, spray->from.y - 0.02F, 0),
                             .from_size = 0.16F,
                             .to = glms_vec3_center(spray->from, spray->to),
                             .to_size = 0.05F};
    }
}

/* Leaves hang in lobes: one at the end of each main branch, and one on top. */
static void build_broadleaf(TreeModel *model, const CrownShape *shape, uint32_t *random_state) {
    Vec3 lobes[MAIN_BRANCHES + 1] = {[MAIN_BRANCHES] = {{0.05F, 0.84F, 0}}};
    const TreeModelPiece *trunk = &model->limbs[2];
    for (size_t i = 0; i < MAIN_BRANCHES; i++) {
        float share = (float)i / MAIN_BRANCHES;
        lobes[i] = in_crown(shape, 0.24F + 0.6F * share, golden_deg * (float)i,
                            shape->rise * scenery_random(random_state, 0.85F, 1.15F));
        model->limbs[TRUNK_PIECES + i] =
            (TreeModelPiece){.from = glms_vec3_lerp(trunk->from, trunk->to, share),
                             .from_size = 0.42F - 0.2F * share,
                             .to = lobes[i],
                             .to_size = 0.1F};
    }
    for (size_t i = 0; i < TREE_MODEL_SPRAYS; i++) {
        float up = i == MAIN_BRANCHES ? 1 : scenery_random(random_state, -1, 1);
        float out =
            (1.05F - shape->rise) * sqrtf(1 - up * up) * scenery_random(random_state, 0.6F, 1);
        Vec3 at = along(lobes[i % COUNT_OF(lobes)], bearing_direction(golden_deg * (float)i), out);
        at.y += 0.14F * up;
        if (i == MAIN_BRANCHES)
            at = xyz(0, 1, 0); /* the measured height is reached */
        Vec3 turn = along(xyz(0, 0.002F * up, 0), bearing_direction(golden_deg * (float)i),
                          i == MAIN_BRANCHES ? 0 : 0.01F);
        float size = shape->spray_size * scenery_random(random_state, 0.8F, 1.2F);
        float light =
            scenery_random(random_state, 0.85F, 1.1F) * (0.62F + 0.24F * up + 0.25F * at.y);
        model->sprays[i] = (TreeModelPiece){
            .from = glms_vec3_sub(at, turn), .from_size = size, .to = at, .to_size = light};
    }
}

TreeModel tree_model_of_group(SpeciesGroup group) {
    assert(group < SPECIES_GROUP_COUNT);
    const CrownShape *shape = &crown_shapes[group];
    uint32_t random_state = group;
    TreeModel model = {.leaf = rgb(shape->leaf), .bark = rgb(shape->bark)};
    model.leaf.w = (float)shape->layer;
    model.bark.w = shape->bark_marks;
    build_trunk(&model, species_is_conifer(group), &random_state);
    (species_is_conifer(group) ? build_conifer : build_broadleaf)(&model, shape, &random_state);
    return model;
}

TreeSize tree_size(const Forest *forest, size_t tree) {
    float height_m = (float)forest->tree[TREE_HEIGHT][tree];
    float diameter_m = (float)forest->tree[TREE_DIAMETER][tree] / 100;
    float ratio = (float)forest->tree[TREE_CROWN][tree];
    float crown_m = height_m * glm_clamp(isnan(ratio) ? usual_crown_ratio : ratio, 0.3F, 0.9F);
    float radius_m = crown_shapes[forest_group(forest, tree)].spread * (1 + 6 * diameter_m);
    return (TreeSize){.height_m = height_m,
                      .trunk_radius_m = diameter_m / 2,
                      .crown_foot_m = height_m - crown_m,
                      .crown_radius_m = fminf(radius_m, 0.6F * crown_m)};
}

float tree_radius_at(SpeciesGroup group, TreeSize size, float height_m) {
    if (height_m < 0 || height_m > size.height_m)
        return 0;
    float y = (height_m - size.crown_foot_m) / (size.height_m - size.crown_foot_m);
    return y < 0 ? size.trunk_radius_m : size.crown_radius_m * outline(&crown_shapes[group], y);
}
