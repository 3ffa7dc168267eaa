#include "vis/wedges/beam.h"

#include "vis/wedges/dome.h"
#include "vis/wedges/glyphs.h"

bool beam_crosses(const Grove *grove, size_t world, Pose ray, Vec3 *out_hit) {
    if (!pose_ray_hits_plane(ray, pose_facing(grove_miniature(grove, world), ray.position),
                             out_hit))
        return false;
    out_hit->x /= MINIATURE_RADIUS_M;
    out_hit->y /= MINIATURE_RADIUS_M * MINIATURE_SQUASH;
    return true;
}

static void find_miniature(Steering *steering, const Grove *grove) {
    const HandInput *hand = &steering->pointer;
    float least = 1.1F;
    for (size_t i = 0; i < MAX_WORLDS && !grove->switches[SWITCH_AWAY]; i++) {
        if (!grove->worlds[i].open)
            continue;
        float off = INFINITY;
        Vec3 hit = {0};
        if (beam_crosses(grove, i, hand->aim.pose, &hit))
            off = hypotf(hit.x, hit.y);
        off = fminf(off, glms_vec3_distance(hand->grip.pose.position, grove_miniature(grove, i)) /
                             MINIATURE_RADIUS_M);
        if (off < least) {
            least = off;
            steering->miniature = i;
            steering->beam_m = fmaxf(hit.z, 0);
        }
    }
}

static void find_on_table(Steering *steering, Grove *grove, const SiteChart *chart) {
    Vec3 hit;
    if (!pose_ray_hits_plane(steering->pointer.aim.pose, lectern_pose(grove), &hit))
        return;
    for (GroveSwitch which = 0; which < SWITCH_COUNT; which++) {
        Box box;
        if (lectern_switch(grove, which, &box) && box_holds(box, hit.x, hit.y))
            steering->button = which;
    }
    bool there = !grove->switches[SWITCH_AWAY] && box_holds(LECTERN_BOX, hit.x, hit.y);
    steering->on_table = there || steering->button != NOT_FOUND;
    if (steering->on_table)
        steering->beam_m = hit.z;
    if (there && grove->browse && steering->button == NOT_FOUND)
        grove->site = site_chart_snap(chart, grove, (vec2s){{hit.x, hit.y}});
}

void beam_point(Steering *steering, Grove *grove, const SiteChart *chart, OutputFrame *output) {
    size_t snapped = grove->site;
    steering->miniature = steering->button = grove->site = NOT_FOUND;
    steering->on_table = false;
    steering->beam_m = IDLE_BEAM_M;
    if (!pose_is_valid(steering->pointer.aim))
        return;
    find_miniature(steering, grove);
    if (steering->miniature == NOT_FOUND)
        find_on_table(steering, grove, chart);
    if (grove->site != snapped && grove->site != NOT_FOUND)
        output->vibration[steering->hand] = 0.1F;
    size_t world = steering->miniature;
    if (world == NOT_FOUND && !steering->on_table)
        world = dome_world_along(grove, steering->pointer.aim.pose);
    if (world != NOT_FOUND && !grove->single)
        grove->focus = world;
}
