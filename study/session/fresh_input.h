/* Keeps what was meant for one screen from reaching the next. A control that is held when a screen
 * appears, or when the participant comes back to it, does nothing until it is pressed again.
 *
 * Start from `{0}`. Call fresh_input_filter in every frame. */
#pragma once

#include "base/input.h"

typedef struct {
    bool trigger, turn, stick, climb, squeeze;
} HeldControls;

typedef struct {
    int64_t since_ns;                      /* earlier presses were made without seeing the screen */
    HeldControls held[HAND_COUNT];         /* in the latest frame */
    HeldControls carried_over[HAND_COUNT]; /* held ever since `since_ns` */
    unsigned pressed_kinds[HAND_COUNT];    /* a bit for each PressKind that may repeat */
} FreshInput;

/* A screen appears at this time, in the frame that was filtered last. */
void fresh_input_restart(FreshInput *fresh, int64_t since_ns);

/* Removes from the frame all that was carried over. `returning` says that the participant could not
 * see the frame before this one. */
void fresh_input_filter(FreshInput *fresh, bool returning, InputFrame *input);
