#include "vis/wedges/ground.h"

#include <assert.h>

/* A level direction, and how much the ground rises in a metre of it. */
static Vec3 uphill(const Forest *forest, size_t site, size_t subplot, float *out_rise) {
    *out_rise = (float)forest->site[SITE_SLOPE + subplot][site] / 100;
    return bearing_direction((float)forest->site[SITE_ASPECT + subplot][site] + 180);
}

SiteGround ground_of_site(const Forest *forest, size_t site, float spacing_m) {
    assert(site < forest->site_count);
    SiteGround ground = {0};
    float middle_rise = 0;
    Vec3 middle_up = uphill(forest, site, 0, &middle_rise);
    for (size_t i = 0; i < SUBPLOTS; i++) {
        Vec3 centre = glms_vec3_scale(bearing_direction(120 * ((float)i - 1)), i ? spacing_m : 0);
        centre.y = middle_rise * glms_vec3_dot(centre, middle_up);
        float rise = 0;
        Vec3 up = uphill(forest, site, i, &rise);
        ground.centres[i] = centre;
        ground.high_points[i] = along(centre, xyz(up.x, rise, up.z), (float)SUBPLOT_RADIUS_M);
    }
    return ground;
}

float ground_height(const SiteGround *ground, Vec3 at) {
    float sum = 0;
    float weights = 0;
    for (size_t i = 0; i < 2 * SUBPLOTS; i++) {
        Vec3 point = i < SUBPLOTS ? ground->centres[i] : ground->high_points[i - SUBPLOTS];
        float east = point.x - at.x;
        float south = point.z - at.z;
        float squared = east * east + south * south + 1e-6F;
        sum += point.y / (squared * squared);
        weights += 1 / (squared * squared);
    }
    return sum / weights;
}

Vec3 ground_tree_foot(const SiteGround *ground, const Forest *forest, size_t tree) {
    assert(tree < forest->tree_count);
    Vec3 foot = ground->centres[(size_t)forest->tree[TREE_SUBPLOT][tree] - 1];
    foot.x += (float)forest->tree[TREE_EAST][tree];
    foot.z -= (float)forest->tree[TREE_NORTH][tree];
    foot.y = ground_height(ground, foot);
    return foot;
}
