#include "vis/wedges/steering.h"

#include "base/os/clock.h"
#include "vis/wedges/beam.h"
#include "vis/wedges/dome.h"
#include "vis/wedges/stand.h"
#include "vis/wedges/travel.h"

#include <string.h>

static const float raised_above = 0.92F; /* the sine of 67 degrees */
static const float longest_step_s = 0.25F;

void steering_start(Steering *steering) {
    *steering = (Steering){HAND_RIGHT, .miniature = NOT_FOUND, .button = NOT_FOUND};
}

static bool is_busy(const Steering *steering, const Grove *grove) {
    return grove->held != NOT_FOUND || steering->inspecting || steering->turning != TURNING_NOTHING;
}

static void choose_hand(Steering *steering, const Grove *grove, const InputFrame *input) {
    Hand other = !steering->hand;
    bool wants = glms_vec2_norm(input->hands[other].stick) > 0.5F &&
                 glms_vec2_norm(input->hands[steering->hand].stick) < 0.5F;
    for (size_t i = 0; i < input->press_count; i++)
        wants =
            wants || (input->presses[i].kind == PRESS_TRIGGER && input->presses[i].hand == other);
    if (!is_busy(steering, grove) && pose_is_valid(input->hands[other].aim) &&
        (wants || !pose_is_valid(input->hands[steering->hand].aim)))
        steering->hand = other;
    HandInput *pointer = &steering->pointer;
    *pointer = input->hands[steering->hand];
    if (!is_busy(steering, grove))
        steering->raised = pointer->device != DEVICE_MOUSE && pose_is_valid(pointer->aim) &&
                           pose_forward(pointer->aim.pose).y > raised_above;
    if (steering->raised)
        pointer->aim.pose = pose_compose(pointer->aim.pose, pose_at(xyz(0, 0, 0), 0, -90));
}

static void take_miniature(Steering *steering, Grove *grove) {
    grove->focus = grove->held = steering->miniature;
    /* From here on, the order is that in which they are seen. */
    for (size_t i = 0; i < MAX_WORLDS; i++)
        grove->worlds[i].home_deg = grove->worlds[i].resting_deg;
    steering->carried = (Grabbable){
        pose_facing(grove_miniature(grove, grove->held), steering->pointer.aim.pose.position)};
}

static void click(Steering *steering, Grove *grove, const SiteChart *chart, OutputFrame *output) {
    output->vibration[steering->hand] = 0.3F;
    if (steering->miniature != NOT_FOUND) {
        take_miniature(steering, grove);
    } else if (steering->button != NOT_FOUND) {
        grove->switches[steering->button] = !grove->switches[steering->button];
    } else if (grove->site != NOT_FOUND) {
        size_t world = grove_world_for(grove, grove->site);
        if (world != NOT_FOUND && grove->worlds[world].open)
            grove->focus = world;
        else if (world != NOT_FOUND)
            grove_open(grove, world, grove->site, site_chart_bearing(chart, grove, grove->site));
    } else {
        steering->inspecting = !steering->on_table;
    }
}

/* Neither a repeat, nor a stick that is pushed forwards a little askew. */
static bool is_sideways(const Press *press, const InputFrame *input) {
    const HandInput *hand = &input->hands[press->hand];
    return (press->kind == PRESS_LEFT || press->kind == PRESS_RIGHT) && press->value == 0 &&
           (hand->device == DEVICE_MOUSE || fabsf(hand->stick.x) >= fabsf(hand->stick.y));
}

static void step_through(Grove *grove, bool back) {
    size_t order[MAX_WORLDS];
    size_t count = grove_in_order(grove, order);
    if (count > 0)
        grove->focus = order[(grove->worlds[grove->focus].order + (back ? count - 1 : 1)) % count];
}

static void carry(Steering *steering, Grove *grove, const InputFrame *input, bool taken) {
    /* The grab sees only the hand that points, and neither the wheel nor the right button. */
    InputFrame own = {.head = input->head};
    own.hands[steering->hand] = steering->pointer;
    own.hands[steering->hand].push_m = 0;
    own.hands[steering->hand].turn_held = false;
    if (taken)
        input_press(&own, (Press){PRESS_TRIGGER, steering->hand});
    grab_update(&steering->grab, &steering->carried, 1, &own, &(OutputFrame){0});

    size_t held = grove->held;
    World *world = &grove->worlds[held];
    Vec3 at = pose_point(pose_inverse(grove->anchor), steering->carried.pose.position);
    float was_m = fmaxf(world->height_m, MINIATURE_LOWEST_M);
    world->home_deg = bearing_towards(at);
    world->height_m = glm_clamp(
        at.y, grove->browse ? MINIATURE_CLOSES_M - 0.05F : MINIATURE_LOWEST_M, MINIATURE_HIGHEST_M);
    float rise_m = fmaxf(world->height_m, MINIATURE_LOWEST_M) - was_m;
    for (size_t i = 0; i < MAX_WORLDS && grove->modified; i++)
        if (i != held)
            grove->worlds[i].height_m = glm_clamp(grove->worlds[i].height_m - rise_m,
                                                  MINIATURE_LOWEST_M, MINIATURE_HIGHEST_M);
    if (grab_holds(&steering->grab, 0))
        return;
    grove->held = steering->miniature = NOT_FOUND;
    if (world->height_m < MINIATURE_CLOSES_M)
        grove_close(grove, held);
    world->height_m = fmaxf(world->height_m, MINIATURE_LOWEST_M);
}

/* Clockwise from above: about the miniature's centre, or else the hand's own heading. */
static float hand_angle_deg(const Steering *steering, const Grove *grove) {
    Vec3 hit;
    Pose aim = steering->pointer.aim.pose;
    if (!pose_is_valid(steering->pointer.aim))
        return NAN;
    if (steering->turning == TURNING_WORLD)
        return bearing_towards(pose_forward(pose_levelled(aim)));
    bool steady = beam_crosses(grove, grove->focus, aim, &hit) && hypotf(hit.x, hit.y) > 0.15F;
    return steady ? glm_deg(atan2f(hit.x, hit.y)) : NAN;
}

static float turn(Steering *steering, Grove *grove) {
    const HandInput *hand = &steering->pointer;
    if (!(hand->squeeze_held || hand->turn_held) || grove->focus == NOT_FOUND) {
        steering->turning = TURNING_NOTHING;
        return 0;
    }
    if (steering->turning == TURNING_NOTHING) {
        if (is_busy(steering, grove))
            return 0;
        steering->turning = steering->miniature == NOT_FOUND ? TURNING_WORLD : TURNING_MINIATURE;
        grove->focus = steering->miniature == NOT_FOUND ? grove->focus : steering->miniature;
        steering->turned_deg = NAN;
    }
    if (steering->turning == TURNING_WORLD && hand->device == DEVICE_MOUSE)
        return hand->turn_right_deg;
    float was_deg = steering->turned_deg;
    steering->turned_deg = hand_angle_deg(steering, grove);
    return isnan(was_deg + steering->turned_deg) ? 0
                                                 : bearing_wrapped(steering->turned_deg - was_deg);
}

static void inspect(Steering *steering, Grove *grove) {
    const HandInput *hand = &steering->pointer;
    steering->inspecting = steering->inspecting && hand->trigger_held;
    grove->tree = NOT_FOUND;
    size_t world = steering->inspecting && pose_is_valid(hand->aim)
                       ? dome_world_along(grove, hand->aim.pose)
                       : NOT_FOUND;
    if (world == NOT_FOUND)
        return;
    float distance_m = 0;
    grove->focus = world;
    grove->tree = stand_pick(grove, world, hand->aim.pose, &distance_m);
    steering->beam_m = grove->tree == NOT_FOUND ? IDLE_BEAM_M : fminf(distance_m, 50);
    /* Beside the beam, on the side away from the arm. */
    bool mouse = hand->device == DEVICE_MOUSE;
    float side = steering->hand == HAND_RIGHT ? -1 : 1;
    grove->card = pose_compose(
        hand->aim.pose,
        pose_at(mouse ? xyz(0.17F * side, 0, -0.62F) : xyz(0.16F * side, 0.08F, -0.25F), 0, 0));
}

void steering_update(Steering *steering, Grove *grove, const SiteChart *chart,
                     const InputFrame *input, OutputFrame *output) {
    float elapsed_s =
        steering->last_ns
            ? glm_clamp((float)s_from_ns(input->display_ns - steering->last_ns), 0, longest_step_s)
            : 0;
    steering->last_ns = input->display_ns;
    World before[MAX_WORLDS];
    memcpy(before, grove->worlds, sizeof before);
    choose_hand(steering, grove, input);
    if (!is_busy(steering, grove))
        beam_point(steering, grove, chart, output);
    bool was_holding = grove->held != NOT_FOUND;
    for (const Press *press = input->presses; press < input->presses + input->press_count;
         press++) {
        if (press->kind == PRESS_TRIGGER && press->hand == steering->hand &&
            pose_is_valid(steering->pointer.aim) && !is_busy(steering, grove))
            click(steering, grove, chart, output);
        else if (grove->single && grove->held == NOT_FOUND && is_sideways(press, input))
            step_through(grove, press->kind == PRESS_LEFT);
    }
    grove->modified = grove->switches[SWITCH_ALL] || input->hands[!steering->hand].squeeze_held;
    if (grove->held != NOT_FOUND)
        carry(steering, grove, input, !was_holding);
    /* A controller without a stick walks while it is held on the ground. */
    if (steering->pointer.device == DEVICE_SIMPLE && steering->inspecting &&
        grove->tree == NOT_FOUND && pose_forward(steering->pointer.aim.pose).y < 0)
        steering->pointer.stick.y = 1;
    Stride stride = travel_stride(grove, &steering->pointer, steering->raised, elapsed_s);
    stride.turn_deg = turn(steering, grove);
    travel_apply(grove, stride);
    grove_arrange(grove);
    grove_relax(grove, elapsed_s);
    inspect(steering, grove);
    travel_comfort(grove, before, elapsed_s);
}
