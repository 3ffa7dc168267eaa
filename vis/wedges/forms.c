#include "vis/wedges/forms.h"

#include "vis/draw/sketch.h"
#include "vis/wedges/foliage.h"
#include "vis/wedges/scatter.h"

enum { TRUNK_PIECES = 4, BOUGHS = FORM_LIMBS - TRUNK_PIECES };

static const float golden_deg = 137.508F;
static const float usual_crown_ratio = 0.5F;

typedef struct {
    uint32_t leaf, bark;
    FoliageLayer layer;
    float spread;   /* the crown's radius, against that of others with such a trunk */
    float widest;   /* where the crown is, from 0 to 1 */
    float fullness; /* below 1, it narrows late */
    float rise;     /* of a conifer's branches; how far out a broadleaf's lobes are */
    float spray, marks;
} Habit;

static const Habit habits[GROUP_COUNT] = {
    [GROUP_PINE] = {0x55794B, 0x7A5A45, FOLIAGE_NEEDLES, 1.05F, 0.3F, 0.6F, 0.05F, 0.7F, 0.5F},
    [GROUP_SPRUCE] = {0x3B6452, 0x5F5047, FOLIAGE_FROND, 0.8F, 0.04F, 1, -0.06F, 0.62F, 0.4F},
    [GROUP_HEMLOCK] = {0x446E41, 0x6B4C3E, FOLIAGE_FROND, 1.05F, 0.12F, 0.8F, -0.09F, 0.6F, 0.4F},
    [GROUP_CEDAR] = {0x647C3E, 0x865B44, FOLIAGE_FROND, 0.62F, 0.25F, 0.7F, 0.12F, 0.85F, 0.4F},
    [GROUP_OAK] = {0x587C34, 0x6A5D50, FOLIAGE_BROAD, 1.35F, 0.45F, 0.45F, 0.64F, 0.86F, 0.55F},
    [GROUP_MAPLE] = {0x74933A, 0x7D756B, FOLIAGE_BROAD, 1.15F, 0.38F, 0.55F, 0.56F, 0.88F, 0.35F},
    [GROUP_BIRCH] = {0x93A94E, 0xE4E0D4, FOLIAGE_FINE, 0.9F, 0.4F, 0.65F, 0.6F, 0.85F, 0.9F},
    [GROUP_OTHER] = {0x588A48, 0x96948C, FOLIAGE_FINE, 1.25F, 0.68F, 0.5F, 0.62F, 0.9F, 0.2F},
};

/* The crown's radius, from 0 to 1. */
static float outline(const Habit *habit, float y) {
    if (y < habit->widest)
        return 0.35F + 0.65F * sinf(GLM_PI_2f * y / habit->widest);
    float left = fmaxf(1 - y, 0) / (1 - habit->widest);
    return powf(habit->fullness > 0.75F ? left : sinf(GLM_PI_2f * left), habit->fullness);
}

static Vec3 in_crown(const Habit *habit, float y, float bearing_deg, float depth) {
    return along(xyz(0, y, 0), bearing_direction(bearing_deg), depth * outline(habit, y));
}

static void grow_trunk(TreeForm *form, bool conifer, uint32_t *chance) {
    const float heights[] = {-1, -0.9F, 0, 0.4F, conifer ? 0.93F : 0.75F};
    static const float girths[] = {1.45F, 1, 0.72F, 0.42F, 0.08F};
    Vec3 from = xyz(0, -1, 0);
    for (size_t i = 0; i < TRUNK_PIECES; i++) {
        float lean = i == 0 || conifer ? 0 : 0.07F;
        Vec3 to = xyz(scatter(chance, -lean, lean), heights[i + 1], 0);
        to.z = scatter(chance, -lean, lean);
        form->limbs[i] = (FormPiece){from, girths[i], to, girths[i + 1]};
        from = to;
    }
}

/* Sprays run out from the trunk. A pine's stand in whorls, at the ends of bare branches. */
static void grow_conifer(TreeForm *form, const Habit *habit, uint32_t *chance) {
    bool whorled = habit->layer == FOLIAGE_NEEDLES;
    for (size_t i = 0; i < FORM_SPRAYS; i++) {
        float y = 1 - powf(1 - (float)i / FORM_SPRAYS, 0.8F);
        y = whorled ? (floorf(6.6F * y) + scatter(chance, 0.2F, 0.45F)) / 6.6F : y + 0.03F;
        float bearing_deg = golden_deg * (float)i;
        float length = scatter(chance, whorled ? 0.45F : 0.8F, 1.1F);
        Vec3 tip = in_crown(habit, y, bearing_deg, length);
        tip.y = fminf(y + habit->rise * outline(habit, y), 1);
        Vec3 root = glms_vec3_lerp(xyz(0, y, 0), tip, whorled ? 0.3F : 0);
        form->sprays[i] = (FormPiece){root, habit->spray * (0.4F + 0.6F * outline(habit, y)), tip,
                                      scatter(chance, 0.75F, 1.05F) * (0.7F + 0.3F * y)};
    }
    form->sprays[FORM_SPRAYS - 1] = (FormPiece){xyz(0, 0.86F, 0), 0.35F, xyz(0, 1, 0), 1};
    for (size_t i = 0; i < BOUGHS; i++) {
        const FormPiece *spray = &form->sprays[5 * i];
        form->limbs[TRUNK_PIECES + i] =
            (FormPiece){xyz(0, spray->from.y - 0.02F, 0), 0.16F,
                        glms_vec3_center(spray->from, spray->to), 0.05F};
    }
}

/* Leaves hang in lobes: one at the end of each bough, and one on top. */
static void grow_broadleaf(TreeForm *form, const Habit *habit, uint32_t *chance) {
    Vec3 lobes[BOUGHS + 1] = {[BOUGHS] = {{0.05F, 0.84F, 0}}};
    const FormPiece *trunk = &form->limbs[2];
    for (size_t i = 0; i < BOUGHS; i++) {
        float share = (float)i / BOUGHS;
        lobes[i] = in_crown(habit, 0.24F + 0.6F * share, golden_deg * (float)i,
                            habit->rise * scatter(chance, 0.85F, 1.15F));
        form->limbs[TRUNK_PIECES + i] = (FormPiece){glms_vec3_lerp(trunk->from, trunk->to, share),
                                                    0.42F - 0.2F * share, lobes[i], 0.1F};
    }
    for (size_t i = 0; i < FORM_SPRAYS; i++) {
        float up = i == BOUGHS ? 1 : scatter(chance, -1, 1);
        float out = (1.05F - habit->rise) * sqrtf(1 - up * up) * scatter(chance, 0.6F, 1);
        Vec3 at = along(lobes[i % COUNT_OF(lobes)], bearing_direction(golden_deg * (float)i), out);
        at.y += 0.14F * up;
        if (i == BOUGHS)
            at = xyz(0, 1, 0); /* the measured height is reached */
        Vec3 turn = along(xyz(0, 0.002F * up, 0), bearing_direction(golden_deg * (float)i),
                          i == BOUGHS ? 0 : 0.01F);
        float size = habit->spray * scatter(chance, 0.8F, 1.2F);
        float light = scatter(chance, 0.85F, 1.1F) * (0.62F + 0.24F * up + 0.25F * at.y);
        form->sprays[i] = (FormPiece){glms_vec3_sub(at, turn), size, at, light};
    }
}

TreeForm form_of_group(SpeciesGroup group) {
    const Habit *habit = &habits[group];
    uint32_t chance = group;
    TreeForm form = {.leaf = rgb(habit->leaf), .bark = rgb(habit->bark)};
    form.leaf.w = (float)habit->layer;
    form.bark.w = habit->marks;
    grow_trunk(&form, species_is_conifer(group), &chance);
    (species_is_conifer(group) ? grow_conifer : grow_broadleaf)(&form, habit, &chance);
    return form;
}

TreeSize form_size(const Forest *forest, size_t tree) {
    float height_m = (float)forest->tree[TREE_HEIGHT][tree];
    float diameter_m = (float)forest->tree[TREE_DIAMETER][tree] / 100;
    float ratio = (float)forest->tree[TREE_CROWN][tree];
    float crown_m = height_m * glm_clamp(isnan(ratio) ? usual_crown_ratio : ratio, 0.3F, 0.9F);
    float radius_m = habits[forest_group(forest, tree)].spread * (1 + 6 * diameter_m);
    return (TreeSize){height_m, diameter_m / 2, height_m - crown_m,
                      fminf(radius_m, 0.6F * crown_m)};
}

float form_radius_at(SpeciesGroup group, TreeSize size, float height_m) {
    if (height_m < 0 || height_m > size.height_m)
        return 0;
    float y = (height_m - size.crown_foot_m) / (size.height_m - size.crown_foot_m);
    return y < 0 ? size.trunk_radius_m : size.crown_radius_m * outline(&habits[group], y);
}
