#include "app/displays/buttons.h"

#include "base/os/clock.h"

#include <assert.h>
#include <math.h>

/* A stick is released at a smaller push than it is pressed at, so that one held near the threshold
 * does not press again and again. */
static const float stick_on = 0.6F;
static const float stick_off = 0.35F;
static const float pad_centre_radius = 0.45F;
enum { FIRST_REPEAT_MS = 400, REPEAT_MS = 100, FAST_AFTER_MS = 1400, FAST_REPEAT_MS = 45 };

static bool went_down(ButtonState last, ButtonState now) {
    return last.active && now.active && now.down && !last.down;
}

/* Sideways wins near the diagonals, since that is what a slider mostly needs. */
static PressKind direction_of(vec2s push) {
    if (1.5F * fabsf(push.x) >= fabsf(push.y))
        return push.x < 0 ? PRESS_LEFT : PRESS_RIGHT;
    return push.y < 0 ? PRESS_DOWN : PRESS_UP;
}

static void press_direction(Buttons *buttons, const ControllerState *state, Hand hand,
                            int64_t now_ns, InputFrame *input) {
    bool by_pad = went_down(buttons->last.pad_click, state->pad_click) &&
                  glms_vec2_norm(state->pad) >= pad_centre_radius;
    bool by_stick = glms_vec2_norm(state->stick) >= stick_on;
    bool reversed = by_stick && glms_vec2_dot(state->stick, buttons->last.stick) < 0;
    if (by_pad || reversed || (by_stick && !buttons->direction_held)) {
        buttons->direction_held = true;
        buttons->direction = direction_of(by_pad ? state->pad : state->stick);
        buttons->direction_since_ns = now_ns;
        buttons->next_repeat_ns = now_ns + FIRST_REPEAT_MS * NS_PER_MS;
        input_press(input, (Press){.kind = buttons->direction, .hand = hand, .time_ns = now_ns});
        return;
    }
    buttons->direction_held =
        buttons->direction_held && (glms_vec2_norm(state->stick) > stick_off ||
                                    (state->pad_click.active && state->pad_click.down));
    if (buttons->direction_held && now_ns >= buttons->next_repeat_ns) {
        bool fast = now_ns - buttons->direction_since_ns > FAST_AFTER_MS * NS_PER_MS;
        buttons->next_repeat_ns = now_ns + (fast ? FAST_REPEAT_MS : REPEAT_MS) * NS_PER_MS;
        input_press(
            input,
            (Press){.kind = buttons->direction, .hand = hand, .time_ns = now_ns, .value = 1});
    }
}

void buttons_update(Buttons *buttons, const ControllerState *state, Hand hand, int64_t now_ns,
                    InputFrame *input) {
    assert(hand < HAND_COUNT);
    const ControllerState *last = &buttons->last;
    input->hands[hand].trigger_held = state->trigger.active && state->trigger.down;
    input->hands[hand].squeeze_held = state->squeeze.active && state->squeeze.down;
    bool on_rim = state->pad_click.active && state->pad_click.down &&
                  glms_vec2_norm(state->pad) >= pad_centre_radius;
    input->hands[hand].stick = on_rim ? state->pad : state->stick;
    if (went_down(last->trigger, state->trigger))
        input_press(
            input,
            (Press){.kind = PRESS_TRIGGER, .hand = hand, .time_ns = state->trigger.changed_ns});
    press_direction(buttons, state, hand, now_ns, input);
    if (went_down(last->confirm, state->confirm))
        input_press(
            input,
            (Press){.kind = PRESS_CONFIRM, .hand = hand, .time_ns = state->confirm.changed_ns});
    if (went_down(last->pad_click, state->pad_click) &&
        glms_vec2_norm(state->pad) < pad_centre_radius)
        input_press(
            input,
            (Press){.kind = PRESS_CONFIRM, .hand = hand, .time_ns = state->pad_click.changed_ns});
    if (went_down(last->pause, state->pause))
        input_press(input,
                    (Press){.kind = PRESS_PAUSE, .hand = hand, .time_ns = state->pause.changed_ns});
    buttons->last = *state;
}
