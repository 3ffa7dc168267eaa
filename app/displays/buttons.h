/* Turns the state of a controller's buttons, stick and pad into presses. Keep one Buttons for each
 * hand, and call buttons_update once a frame. */
#pragma once

#include "base/input.h"

typedef struct {
    bool active; /* false without focus or without the controller; then `down` means nothing */
    bool down;
    int64_t changed_ns;
} ButtonState;

typedef struct {
    ButtonState trigger, confirm, pad_click, pause;
    vec2s stick, pad;
    ButtonState squeeze;
} ControllerState;

/* Start from `{0}`. */
typedef struct {
    ControllerState last;
    bool direction_held;
    PressKind direction;
    int64_t direction_since_ns, next_repeat_ns;
} Buttons;

/* A button that is already down when it becomes active is not a press. A direction that is held
 * repeats, faster after a while. */
void buttons_update(Buttons *buttons, const ControllerState *state, Hand hand, int64_t now_ns,
                    InputFrame *input);
