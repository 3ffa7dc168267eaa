#include "vis/interact/pick.h"

#include "vis/draw/annotate.h"
#include "vis/draw/theme.h"

#include <math.h>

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
            annotate_beam(sketch, &pointing->hands[hand], pointing->hits[hand].distance_m);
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
