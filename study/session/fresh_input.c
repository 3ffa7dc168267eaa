#include "study/session/fresh_input.h"

/* A stick that is pushed less than this is at rest. */
static const float stick_at_rest = 0.3F;

void fresh_input_restart(FreshInput *fresh, int64_t since_ns) {
    fresh->since_ns = since_ns;
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        fresh->carried_over[hand] = fresh->held[hand];
        fresh->pressed_kinds[hand] = 0;
    }
}

static bool is_repeat(const Press *press) {
    bool direction = press->kind >= PRESS_LEFT && press->kind <= PRESS_DOWN;
    return (direction || press->kind == PRESS_ERASE) && press->value != 0;
}

static bool is_fresh(FreshInput *fresh, const Press *press) {
    unsigned kind = 1U << press->kind;
    if (is_repeat(press))
        return fresh->pressed_kinds[press->hand] & kind;
    /* A frame's time is a prediction, so a press can be older than the picture. A pause is wanted
     * whatever is on the screen. */
    if (press->time_ns < fresh->since_ns && press->kind != PRESS_PAUSE)
        return false;
    fresh->pressed_kinds[press->hand] |= kind;
    if (press->kind == PRESS_TRIGGER)
        fresh->carried_over[press->hand].trigger = false;
    return true;
}

static void release_carried_over(HeldControls *carried, HeldControls held, HandInput *hand) {
    *carried = (HeldControls){.trigger = carried->trigger && held.trigger,
                              .turn = carried->turn && held.turn,
                              .stick = carried->stick && held.stick,
                              .climb = carried->climb && held.climb,
                              .squeeze = carried->squeeze && held.squeeze};
    hand->trigger_held = held.trigger && !carried->trigger;
    hand->turn_held = held.turn && !carried->turn;
    hand->squeeze_held = held.squeeze && !carried->squeeze;
    if (carried->stick)
        hand->stick = (vec2s){{0, 0}};
    if (carried->climb)
        hand->climb = 0;
}

void fresh_input_filter(FreshInput *fresh, bool returning, InputFrame *input) {
    for (Hand side = 0; side < HAND_COUNT; side++) {
        const HandInput *hand = &input->hands[side];
        fresh->held[side] = (HeldControls){.trigger = hand->trigger_held,
                                           .turn = hand->turn_held,
                                           .stick = glms_vec2_norm(hand->stick) > stick_at_rest,
                                           .climb = hand->climb != 0,
                                           .squeeze = hand->squeeze_held};
    }
    if (returning)
        fresh_input_restart(fresh, input->display_ns);
    size_t kept = 0;
    for (size_t i = 0; i < input->press_count; i++)
        if (is_fresh(fresh, &input->presses[i]))
            input->presses[kept++] = input->presses[i];
    input->press_count = kept;
    for (Hand side = 0; side < HAND_COUNT; side++)
        release_carried_over(&fresh->carried_over[side], fresh->held[side], &input->hands[side]);
}
