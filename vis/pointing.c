#include "vis/pointing.h"

#include "vis/annotate.h"

#include <math.h>

Pointing pointing_start(const Stimulus *stimulus) {
    bool answered = stimulus->revealed && stimulus->response.kind == RESPONSE_POINT;
    return (Pointing){stimulus, NAN, answered ? stimulus->answer : NAN, HAND_RIGHT,
                      .hits = {{NAN}, {NAN}}};
}

void pointing_aim(Pointing *pointing, const RayHit hits[HAND_COUNT], const InputFrame *input,
                  Haptics *haptics) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        pointing->hands[hand] = input->hands[hand];
        pointing->hits[hand] = hits[hand];
    }
    if (isnan(hits[pointing->hand].item) && !isnan(hits[1 - pointing->hand].item))
        pointing->hand = 1 - pointing->hand;
    double item = hits[pointing->hand].item;
    if (!isnan(item) && item != pointing->pointed)
        haptics->amplitude[pointing->hand] = 0.1F;
    pointing->pointed = item;
}

bool pointing_can_pick(const Pointing *pointing, double item) {
    return !pointing->stimulus->revealed && response_allows(&pointing->stimulus->response, item);
}

InputFrame pointing_take_picks(Pointing *pointing, const InputFrame *input, Haptics *haptics) {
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
        haptics->amplitude[press->hand] = 0.4F;
    }
    return rest;
}

void pointing_add_beams(const Pointing *pointing, Sketch *sketch) {
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        if (pointing->hits[hand].distance_m > 0)
            annotate_beam(sketch, &pointing->hands[hand], pointing->hits[hand].distance_m);
}
