/* Turns the readings of a controller's buttons, stick and pad into presses. Keep one Buttons for
 * each hand, and call buttons_update once a frame. */
#pragma once

#include "base/input.h"

typedef struct {
    bool active; /* false without focus or without the controller; then `value` means nothing */
    float value; /* from 0 to 1; a plain switch is at one end or the other */
    int64_t changed_ns; /* when it reached this value */
} ButtonReading;

typedef struct {
    Device device;
    ButtonReading trigger, squeeze, confirm, pad_click, pause;
    vec2s stick, pad;
} ControllerReading;

typedef struct {
    ButtonReading last;
    int64_t read_ns; /* of `last` */
    bool down;
    int64_t pressed_ns, released_ns; /* 0 for never */
} Button;

/* A push of the stick, or a click on the rim of the pad. */
typedef struct {
    bool held;
    bool unreported; /* its first press is being held back */
    PressKind kind;
    vec2s push; /* where it began */
    int64_t since_ns, next_repeat_ns;
} Direction;

/* Start from `{0}`. */
typedef struct {
    Button trigger, squeeze, confirm, pad_click, pause;
    Direction direction;
    bool stick_ignored;  /* until it is back at its centre */
    bool rim_clicked;    /* the pad's latest click began on its rim */
    bool menu_undecided; /* a simple controller's menu button is down, to confirm or to pause */
} Buttons;

/* A button or a stick that is already pressed when it becomes active is not a press. A direction
 * that is held repeats, faster after a while. */
void buttons_update(Buttons *buttons, const ControllerReading *reading, Hand hand, int64_t now_ns,
                    InputFrame *input);
