#include "vis/wedges/pointer.h"

#include "vis/wedges/portal.h"

static const float raised_above = 0.92F;         /* the sine of 67 degrees */
static const float miniature_reach_radii = 1.1F; /* a near miss still counts */

WedgePointer wedge_pointer_start(void) {
    return (WedgePointer){.hand = HAND_RIGHT, .miniature = NOT_FOUND, .table_switch = NOT_FOUND};
}

void wedge_pointer_follow(WedgePointer *pointer, const InputFrame *input, UsedPresses used,
                          bool busy) {
    Hand other = pointer->hand == HAND_LEFT ? HAND_RIGHT : HAND_LEFT;
    const HandInput *current = &input->hands[pointer->hand];
    bool other_acts =
        presses_have_click(input, used, other) ||
        (glms_vec2_norm(input->hands[other].stick) > 0.5F && glms_vec2_norm(current->stick) < 0.5F);
    if (!busy && pose_is_valid(input->hands[other].aim) &&
        (other_acts || !pose_is_valid(current->aim)))
        pointer->hand = other;
    pointer->input = input->hands[pointer->hand];
    TrackedPose *aim = &pointer->input.aim;
    if (!busy)
        pointer->raised = pointer->input.device != DEVICE_MOUSE && pose_is_valid(*aim) &&
                          pose_forward(aim->pose).y > raised_above;
    if (pointer->raised) /* Nam et al. 2019, figure 6 */
        aim->pose = pose_compose(aim->pose, pose_at(xyz(0, 0, 0), 0, -90));
}

bool miniature_hit(const WorldSet *worlds, size_t world, Pose ray, Vec3 *out_hit) {
    Pose plane = pose_facing(worlds_miniature_centre(worlds, world), ray.position);
    if (!pose_ray_hits_plane(ray, plane, out_hit))
        return false;
    out_hit->x /= MINIATURE_RADIUS_M;
    out_hit->y /= MINIATURE_RADIUS_M * MINIATURE_FORESHORTENING;
    return true;
}

/* The one that the beam passes nearest to, or that the hand is in. */
static void find_miniature(WedgePointer *pointer, const WorldSet *worlds) {
    const HandInput *hand = &pointer->input;
    float least_radii = miniature_reach_radii;
    for (size_t i = 0; i < MAX_WORLDS && !worlds->switches[SWITCH_PUT_AWAY]; i++) {
        if (!worlds->items[i].open)
            continue;
        Vec3 hit = {0};
        float beam_radii =
            miniature_hit(worlds, i, hand->aim.pose, &hit) ? hypotf(hit.x, hit.y) : INFINITY;
        float hand_m =
            glms_vec3_distance(hand->grip.pose.position, worlds_miniature_centre(worlds, i));
        float radii = fminf(beam_radii, hand_m / MINIATURE_RADIUS_M);
        if (radii < least_radii) {
            least_radii = radii;
            pointer->miniature = i;
            pointer->beam_m = fmaxf(hit.z, 0);
        }
    }
}

static void find_on_table(WedgePointer *pointer, WorldSet *worlds, const SiteChart *chart) {
    Vec3 hit;
    if (!pose_ray_hits_plane(pointer->input.aim.pose, site_table_pose(worlds), &hit))
        return;
    for (SiteTableSwitch which = 0; which < SWITCH_COUNT; which++) {
        Box box;
        if (site_table_switch(worlds, which, &box) && box_holds(box, hit.x, hit.y))
            pointer->table_switch = which;
    }
    bool on_top = !worlds->switches[SWITCH_PUT_AWAY] && box_holds(SITE_TABLE_BOX, hit.x, hit.y);
    pointer->on_table = on_top || pointer->table_switch != NOT_FOUND;
    if (pointer->on_table)
        pointer->beam_m = hit.z;
    if (on_top && worlds->browse && pointer->table_switch == NOT_FOUND)
        worlds->pointed_site = site_chart_snap(chart, worlds, (vec2s){{hit.x, hit.y}});
}

void wedge_pointer_find_target(WedgePointer *pointer, WorldSet *worlds, const SiteChart *chart,
                               OutputFrame *output) {
    size_t previous_site = worlds->pointed_site;
    pointer->miniature = pointer->table_switch = worlds->pointed_site = NOT_FOUND;
    pointer->on_table = false;
    pointer->beam_m = WEDGE_IDLE_BEAM_M;
    if (!pose_is_valid(pointer->input.aim))
        return;
    find_miniature(pointer, worlds);
    if (pointer->miniature == NOT_FOUND)
        find_on_table(pointer, worlds, chart);
    if (worlds->pointed_site != previous_site && worlds->pointed_site != NOT_FOUND)
        output->vibration[pointer->hand] = 0.1F;
    size_t world = pointer->miniature;
    if (world == NOT_FOUND && !pointer->on_table)
        world = portal_world_along(worlds, pointer->input.aim.pose);
    if (world != NOT_FOUND && !worlds->one_at_a_time)
        worlds->focus = world;
}
