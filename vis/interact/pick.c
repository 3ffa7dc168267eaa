#include "vis/interact/pick.h"

#include "vis/draw/theme.h"

#include <assert.h>
#include <math.h>

static const float hover_vibration = 0.1F;
static const float pick_vibration = 0.4F;

/* A sign is small and a hand shakes, so a ray within this many of its radii counts as on it. */
static const float sign_reach_radii = 2;

static bool is_answered_by_pointing(const Stimulus *stimulus) {
    return stimulus->response.kind == RESPONSE_POINT;
}

static bool awaits_pick(const Picker *picker) {
    return is_answered_by_pointing(picker->stimulus) && !picker->stimulus->revealed;
}

Picker picker_start(const Stimulus *stimulus, PickHover hover) {
    assert(stimulus);
    bool feedback = is_answered_by_pointing(stimulus) && stimulus->revealed;
    return (Picker){.pointed = NOT_FOUND,
                    .picked = feedback ? answer_single_item(stimulus->answer) : NOT_FOUND,
                    .truth = feedback ? answer_single_item(stimulus->truth) : NOT_FOUND,
                    .hand = HAND_RIGHT,
                    .stimulus = stimulus,
                    .hover = hover,
                    .hits = {PICK_MISS, PICK_MISS}};
}

bool picker_can_pick(const Picker *picker, size_t item) {
    return item != NOT_FOUND && awaits_pick(picker) &&
           response_has_candidate(&picker->stimulus->response, item);
}

/* A trigger that stays down after a press that did not pick is holding something. */
static bool is_dragging(const Picker *picker, Hand hand) {
    const HandInput *input = &picker->hands[hand];
    return input->turn_held || (input->trigger_held && !picker->held_since_pick[hand]);
}

static PickHit find_hit(const Picker *picker, PickFinder *find, void *scene,
                        const InputFrame *input, Hand hand) {
    bool any_item = picker->hover == PICK_HOVER_ANY_ITEM;
    bool is_free = !is_dragging(picker, hand) || presses_have_click(input, (UsedPresses){0}, hand);
    if (!(any_item || awaits_pick(picker)) || !is_free || !pose_is_valid(input->hands[hand].aim))
        return PICK_MISS;
    PickHit hit = find(scene, hand, input->hands[hand].aim.pose);
    if (!any_item && !picker_can_pick(picker, hit.item))
        hit.item = NOT_FOUND;
    return hit;
}

/* Returns whether the press picked. */
static bool take_press(Picker *picker, const Press *press, OutputFrame *output) {
    if (press->kind != PRESS_TRIGGER && press->kind != PRESS_PICK)
        return false;
    bool by_trigger = press->kind == PRESS_TRIGGER;
    size_t item = by_trigger ? picker->hits[press->hand].item : item_from_number(press->value);
    bool picks = picker_can_pick(picker, item);
    if (by_trigger)
        picker->held_since_pick[press->hand] = picks;
    if (!picks)
        return false;
    picker->picked = item;
    picker->hand = by_trigger ? press->hand : picker->hand;
    output->vibration[press->hand] = fmaxf(output->vibration[press->hand], pick_vibration);
    return true;
}

static void update_pointed(Picker *picker, OutputFrame *output) {
    Hand other = picker->hand == HAND_LEFT ? HAND_RIGHT : HAND_LEFT;
    if (picker->hits[picker->hand].item == NOT_FOUND && picker->hits[other].item != NOT_FOUND)
        picker->hand = other;
    size_t item = picker->hits[picker->hand].item;
    if (item != NOT_FOUND && item != picker->pointed)
        output->vibration[picker->hand] = fmaxf(output->vibration[picker->hand], hover_vibration);
    picker->pointed = item;
}

UsedPresses picker_update(Picker *picker, PickFinder *find, void *scene, const InputFrame *input,
                          OutputFrame *output) {
    assert(picker->stimulus && "picker_start comes first");
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        picker->hands[hand] = input->hands[hand];
        picker->hits[hand] = find_hit(picker, find, scene, input, hand);
    }
    UsedPresses presses = {0};
    for (size_t i = 0; i < input->press_count; i++)
        presses.used[i] = take_press(picker, &input->presses[i], output);
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        if (!input->hands[hand].trigger_held)
            picker->held_since_pick[hand] = false;
        if (is_dragging(picker, hand))
            picker->hits[hand] = PICK_MISS;
    }
    update_pointed(picker, output);
    return presses;
}

typedef struct {
    const Picker *picker;
    const RoundSign *signs;
    size_t count;
} SignScene;

static PickHit find_nearest_sign(void *scene, Hand hand, Pose ray) {
    (void)hand;
    const SignScene *shown = scene;
    Pose world_to_ray = pose_inverse(ray);
    PickHit hit = PICK_MISS;
    float least_radii = sign_reach_radii;
    for (size_t i = 0; i < shown->count; i++) {
        const RoundSign *sign = &shown->signs[i];
        Vec3 centre = pose_point(world_to_ray, sign->centre);
        float off_ray_m = hypotf(centre.x, centre.y);
        if (centre.z < 0 && off_ray_m < least_radii * sign->radius_m &&
            picker_can_pick(shown->picker, i + 1)) {
            least_radii = off_ray_m / sign->radius_m;
            hit = (PickHit){.item = i + 1, .distance_m = -centre.z};
        }
    }
    return hit;
}

UsedPresses picker_update_signs(Picker *picker, const RoundSign *signs, size_t count,
                                const InputFrame *input, OutputFrame *output) {
    SignScene scene = {.picker = picker, .signs = signs, .count = count};
    return picker_update(picker, find_nearest_sign, &scene, input, output);
}

MarkerState picker_marker_state(const Picker *picker, size_t item) {
    if (item == NOT_FOUND)
        return (MarkerState){0};
    bool picked = item == picker->picked;
    return (MarkerState){.pointed = item == picker->pointed,
                         .picked = picked,
                         .true_answer = item == picker->truth,
                         .wrong_answer =
                             picked && picker->truth != NOT_FOUND && item != picker->truth};
}

void pick_add_beam(Sketch *sketch, const HandInput *hand, float length_m) {
    static const float width_m = 0.002F;
    Pose aim = hand->aim.pose;
    if (hand->device != DEVICE_MOUSE && pose_is_valid(hand->aim))
        sketch_line(sketch, aim.position, along(aim.position, pose_forward(aim), length_m), width_m,
                    faded(rgb(THEME_ACCENT), 0.7F));
}

void picker_add_beams(const Picker *picker, Sketch *sketch) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        if (picker->hits[hand].distance_m > 0)
            pick_add_beam(sketch, &picker->hands[hand], picker->hits[hand].distance_m);
}

void picker_log(const Picker *picker, VisState *out_state) {
    if (!is_answered_by_pointing(picker->stimulus))
        return;
    out_state->answer = answer_item(picker->picked);
    vis_state_add(out_state,
                  (VisScalar){.name = "picked", .value = item_as_number(picker->picked)});
}

void picker_restore(Picker *picker, const VisState *state) {
    picker->picked = item_from_number(vis_state_scalar(state, "picked").value);
}

void picker_log_pointed(const Picker *picker, VisState *out_state) {
    vis_state_add(out_state,
                  (VisScalar){.name = "pointed", .value = item_as_number(picker->pointed)});
}

void picker_restore_pointed(Picker *picker, const VisState *state) {
    picker->pointed = item_from_number(vis_state_scalar(state, "pointed").value);
}

/* DEPRECATED from here on. */

Pointing pointing_start(const Stimulus *stimulus) {
    bool answered = stimulus->revealed && stimulus->response.kind == RESPONSE_POINT;
    return (Pointing){stimulus, NAN, answered ? answer_as_number(stimulus->answer) : NAN,
                      HAND_RIGHT, .hits = {{NAN}, {NAN}}};
}

void pointing_aim(Pointing *pointing, const RayHit hits[HAND_COUNT], const InputFrame *input,
                  OutputFrame *output) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        pointing->hands[hand] = input->hands[hand];
        pointing->hits[hand] = hits[hand];
    }
    if (isnan(hits[pointing->hand].item) && !isnan(hits[1 - pointing->hand].item))
        pointing->hand = 1 - pointing->hand;
    double item = hits[pointing->hand].item;
    if (!isnan(item) && item != pointing->pointed)
        output->vibration[pointing->hand] = 0.1F;
    pointing->pointed = item;
}

bool pointing_can_pick(const Pointing *pointing, double item) {
    return !pointing->stimulus->revealed &&
           response_has_candidate(&pointing->stimulus->response, item_from_number(item));
}

InputFrame pointing_take_picks(Pointing *pointing, const InputFrame *input, OutputFrame *output) {
    InputFrame rest = *input;
    rest.press_count = 0;
    for (const Press *press = input->presses; press < input->presses + input->press_count;
         press++) {
        double clicked = press->kind == PRESS_PICK      ? press->value
                         : press->kind == PRESS_TRIGGER ? pointing->hits[press->hand].item
                                                        : NAN;
        if (!pointing_can_pick(pointing, clicked)) {
            input_press(&rest, *press);
            continue;
        }
        pointing->picked = clicked;
        output->vibration[press->hand] = 0.4F;
    }
    return rest;
}

/* A sign is small and a hand shakes, so twice its radius is near enough. */
static RayHit nearest_sign(const Pointing *pointing, const RoundSign *signs, size_t count,
                           Pose ray) {
    RayHit hit = {NAN};
    float least = 2;
    for (size_t i = 0; i < count; i++) {
        Vec3 at = pose_point(pose_inverse(ray), signs[i].centre);
        if (at.z < 0 && hypotf(at.x, at.y) < least * signs[i].radius_m &&
            pointing_can_pick(pointing, (double)i + 1)) {
            least = hypotf(at.x, at.y) / signs[i].radius_m;
            hit = (RayHit){(double)i + 1, -at.z};
        }
    }
    return hit;
}

InputFrame pointing_at_signs(Pointing *pointing, const RoundSign *signs, size_t count,
                             const InputFrame *input, OutputFrame *output) {
    RayHit hits[HAND_COUNT] = {{NAN}, {NAN}};
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        if (pose_is_valid(input->hands[hand].aim))
            hits[hand] = nearest_sign(pointing, signs, count, input->hands[hand].aim.pose);
    pointing_aim(pointing, hits, input, output);
    return pointing_take_picks(pointing, input, output);
}

void pointing_add_rings(const Pointing *pointing, Sketch *sketch, size_t index, float radius_m) {
    const Stimulus *stimulus = pointing->stimulus;
    bool marked = stimulus->revealed && stimulus->response.kind == RESPONSE_POINT;
    const struct {
        double item;
        float radii;
        uint32_t colour;
    } rings[] = {{marked ? answer_as_number(stimulus->truth) : NAN, 1.85F, THEME_RIGHT},
                 {pointing->pointed, 1.85F, THEME_ACCENT},
                 {pointing->picked, 1.5F, THEME_TEXT}};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        float outer_m = rings[i].radii * radius_m;
        if (rings[i].item == (double)index + 1)
            sketch_box(sketch, box_around(0, 0, 2 * outer_m, 2 * outer_m), outer_m, 0.3F * radius_m,
                       rgb(rings[i].colour));
    }
}

void pointing_add_beams(const Pointing *pointing, Sketch *sketch) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        if (pointing->hits[hand].distance_m > 0)
            pick_add_beam(sketch, &pointing->hands[hand], pointing->hits[hand].distance_m);
}

Answer pointing_answer(const Pointing *pointing) {
    return answer_item(item_from_number(pointing->picked));
}

void pointing_log(const Pointing *pointing, VisState *out_state) {
    out_state->answer = pointing_answer(pointing);
    if (pointing->stimulus->response.kind == RESPONSE_POINT)
        vis_state_add(out_state, (VisScalar){"picked", pointing->picked});
}

void pointing_restore(Pointing *pointing, const VisState *state) {
    pointing->picked = vis_state_scalar(state, "picked").value;
}
