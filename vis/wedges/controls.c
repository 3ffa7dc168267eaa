#include "vis/wedges/controls.h"

#include "base/os/clock.h"
#include "vis/wedges/plants.h"
#include "vis/wedges/portal.h"
#include "vis/wedges/world_travel.h"

#include <string.h>

static const float longest_frame_s = 0.25F; /* so that a stall does not become a leap */
static const float longest_beam_m = 50;

WedgeControls wedge_controls_start(void) {
    return (WedgeControls){.pointer = wedge_pointer_start()};
}

static bool is_busy(const WedgeControls *controls, const WorldSet *worlds) {
    return worlds_held(worlds) != NOT_FOUND || controls->inspecting ||
           controls->turning != TURNING_NOTHING;
}

static void take_miniature(WedgeControls *controls, WorldSet *worlds, OutputFrame *output) {
    const WedgePointer *pointer = &controls->pointer;
    worlds->focus = pointer->miniature;
    /* The wheel and the right button go on walking and turning. */
    grab_take(&worlds->grab, pointer->hand, pointer->miniature, GRAB_MOUSE_ONLY_DRAGS, output);
    /* Each spring is fixed where its miniature rests, so that the order is the one that is seen. */
    for (size_t i = 0; i < MAX_WORLDS; i++)
        worlds->items[i].home_deg = worlds->items[i].resting_deg;
    controls->carried = pose_facing(worlds_miniature_centre(worlds, pointer->miniature),
                                    pointer->input.aim.pose.position);
}

static void open_site(WorldSet *worlds, const SiteChart *chart, size_t site) {
    size_t world = worlds_slot_for_site(worlds, site);
    if (world == NOT_FOUND)
        return; /* the notice at the site says that a world must be closed first */
    if (worlds->items[world].open)
        worlds->focus = world;
    else
        worlds_open(worlds, world, site, site_chart_bearing(chart, worlds, site));
}

static void click(WedgeControls *controls, WorldSet *worlds, const SiteChart *chart,
                  OutputFrame *output) {
    const WedgePointer *pointer = &controls->pointer;
    output->vibration[pointer->hand] = 0.3F;
    if (pointer->miniature != NOT_FOUND)
        take_miniature(controls, worlds, output);
    else if (pointer->table_switch != NOT_FOUND)
        worlds->switches[pointer->table_switch] = !worlds->switches[pointer->table_switch];
    else if (worlds->pointed_site != NOT_FOUND)
        open_site(worlds, chart, worlds->pointed_site);
    else
        controls->inspecting = !pointer->on_table;
}

/* Neither a repeat, nor a stick that is pushed forwards a little askew. */
static bool is_sideways(const Press *press, const InputFrame *input) {
    const HandInput *hand = &input->hands[press->hand];
    return (press->kind == PRESS_LEFT || press->kind == PRESS_RIGHT) && press->value == 0 &&
           (hand->device == DEVICE_MOUSE || fabsf(hand->stick.x) >= fabsf(hand->stick.y));
}

static void focus_on_neighbour(WorldSet *worlds, bool leftwards) {
    size_t order[MAX_WORLDS];
    size_t count = worlds_in_order(worlds, order);
    if (count > 0)
        worlds->focus =
            order[(worlds->items[worlds->focus].order + (leftwards ? count - 1 : 1)) % count];
}

static void handle_presses(WedgeControls *controls, WorldSet *worlds, const SiteChart *chart,
                           const InputFrame *input, UsedPresses used, OutputFrame *output) {
    const WedgePointer *pointer = &controls->pointer;
    for (size_t i = 0; i < input->press_count; i++) {
        const Press *press = &input->presses[i];
        if (used.used[i])
            continue;
        if (press->kind == PRESS_TRIGGER && press->hand == pointer->hand &&
            pose_is_valid(pointer->input.aim) && !is_busy(controls, worlds))
            click(controls, worlds, chart, output);
        else if (worlds->one_at_a_time && worlds_held(worlds) == NOT_FOUND &&
                 is_sideways(press, input))
            focus_on_neighbour(worlds, press->kind == PRESS_LEFT);
    }
}

/* Nam et al. 2019, sections 3.2.1 and 3.2.2. */
static void carry_miniature(WedgeControls *controls, WorldSet *worlds, const InputFrame *input) {
    size_t held = grab_held_by(&worlds->grab, controls->pointer.hand);
    if (held == NOT_FOUND)
        return;
    bool still_held = grab_carry(&worlds->grab, controls->pointer.hand, &controls->carried, input);
    World *world = &worlds->items[held];
    Vec3 at = pose_point(pose_inverse(worlds->anchor), controls->carried.position);
    float was_m = fmaxf(world->height_m, MINIATURE_LOWEST_M);
    float lowest_m = worlds->browse ? MINIATURE_CLOSES_M - 0.05F : MINIATURE_LOWEST_M;
    world->home_deg = bearing_towards(at);
    world->height_m = glm_clamp(at.y, lowest_m, MINIATURE_HIGHEST_M);
    float rise_m = fmaxf(world->height_m, MINIATURE_LOWEST_M) - was_m;
    for (size_t i = 0; i < MAX_WORLDS && worlds->all_worlds; i++)
        if (i != held)
            worlds->items[i].height_m = glm_clamp(worlds->items[i].height_m - rise_m,
                                                  MINIATURE_LOWEST_M, MINIATURE_HIGHEST_M);
    if (still_held)
        return;
    controls->pointer.miniature = NOT_FOUND;
    if (world->height_m < MINIATURE_CLOSES_M)
        worlds_close(worlds, held);
    world->height_m = fmaxf(world->height_m, MINIATURE_LOWEST_M);
}

/* Clockwise from above: the hand's heading, or its place around a miniature's centre. NAN if it is
 * untracked, or so near that centre that the angle would jump. */
static float hand_angle_deg(const WedgeControls *controls, const WorldSet *worlds) {
    TrackedPose aim = controls->pointer.input.aim;
    if (!pose_is_valid(aim))
        return NAN;
    if (controls->turning == TURNING_WORLD)
        return bearing_towards(pose_forward(pose_levelled(aim.pose)));
    Vec3 hit;
    bool steady =
        miniature_hit(worlds, worlds->focus, aim.pose, &hit) && hypotf(hit.x, hit.y) > 0.15F;
    return steady ? glm_deg(atan2f(hit.x, hit.y)) : NAN;
}

/* Returns how far the world turns in this frame, in degrees. */
static float update_turning(WedgeControls *controls, WorldSet *worlds) {
    const HandInput *hand = &controls->pointer.input;
    size_t miniature = controls->pointer.miniature;
    if (!(hand->squeeze_held || hand->turn_held) || worlds->focus == NOT_FOUND) {
        controls->turning = TURNING_NOTHING;
        return 0;
    }
    if (controls->turning == TURNING_NOTHING) {
        if (is_busy(controls, worlds))
            return 0;
        controls->turning = miniature == NOT_FOUND ? TURNING_WORLD : TURNING_MINIATURE;
        worlds->focus = miniature == NOT_FOUND ? worlds->focus : miniature;
        controls->hand_angle_deg = NAN;
    }
    if (controls->turning == TURNING_WORLD && hand->device == DEVICE_MOUSE)
        return hand->turn_right_deg;
    float was_deg = controls->hand_angle_deg;
    controls->hand_angle_deg = hand_angle_deg(controls, worlds);
    float turned_deg = controls->hand_angle_deg - was_deg;
    return isnan(turned_deg) ? 0 : bearing_wrapped(turned_deg);
}

static void travel(WedgeControls *controls, WorldSet *worlds, float elapsed_s) {
    const WedgePointer *pointer = &controls->pointer;
    TravelControls allowed = {.speed_m_per_s = worlds->speed_m_per_s,
                              .sidestep = worlds->sidestep,
                              .flying = pointer->raised};
    /* A controller without a stick walks while its trigger is held on the ground. */
    allowed.forward_held = pointer->input.device == DEVICE_SIMPLE && controls->inspecting &&
                           worlds->inspected_tree == NOT_FOUND &&
                           pose_forward(pointer->input.aim.pose).y < 0;
    TravelStep step = travel_step(&pointer->input, allowed, elapsed_s);
    step.turn_deg = update_turning(controls, worlds);
    world_travel_apply(worlds, step);
}

static void inspect_tree(WedgeControls *controls, WorldSet *worlds) {
    WedgePointer *pointer = &controls->pointer;
    const HandInput *hand = &pointer->input;
    controls->inspecting = controls->inspecting && hand->trigger_held;
    worlds->inspected_tree = NOT_FOUND;
    size_t world = controls->inspecting && pose_is_valid(hand->aim)
                       ? portal_world_along(worlds, hand->aim.pose)
                       : NOT_FOUND;
    if (world == NOT_FOUND)
        return;
    float distance_m = 0;
    worlds->focus = world;
    worlds->inspected_tree = world_tree_on_ray(worlds, world, hand->aim.pose, &distance_m);
    pointer->beam_m =
        worlds->inspected_tree == NOT_FOUND ? WEDGE_IDLE_BEAM_M : fminf(distance_m, longest_beam_m);
    /* The details lie beside the beam, on the side away from the arm. */
    float side = pointer->hand == HAND_RIGHT ? -1 : 1;
    Vec3 offset = hand->device == DEVICE_MOUSE ? xyz(0.17F * side, 0, -0.62F)
                                               : xyz(0.16F * side, 0.08F, -0.25F);
    worlds->details_pose = pose_compose(hand->aim.pose, pose_at(offset, 0, 0));
}

void wedge_controls_update(WedgeControls *controls, WorldSet *worlds, const SiteChart *chart,
                           const InputFrame *input, UsedPresses used, OutputFrame *output) {
    float elapsed_s =
        controls->last_ns
            ? glm_clamp((float)s_from_ns(input->display_ns - controls->last_ns), 0, longest_frame_s)
            : 0;
    controls->last_ns = input->display_ns;
    World before[MAX_WORLDS];
    memcpy(before, worlds->items, sizeof before);

    wedge_pointer_follow(&controls->pointer, input, used, is_busy(controls, worlds));
    if (!is_busy(controls, worlds))
        wedge_pointer_find_target(&controls->pointer, worlds, chart, output);
    handle_presses(controls, worlds, chart, input, used, output);
    Hand other = controls->pointer.hand == HAND_LEFT ? HAND_RIGHT : HAND_LEFT;
    worlds->all_worlds = worlds->switches[SWITCH_ALL_WORLDS] || input->hands[other].squeeze_held;
    carry_miniature(controls, worlds, input);
    travel(controls, worlds, elapsed_s);
    worlds_arrange(worlds);
    worlds_move_miniatures(worlds, elapsed_s);
    inspect_tree(controls, worlds);
    world_travel_update_vignette(worlds, before, elapsed_s);
}
