/* Which of a frame's presses have been used. One click must do only one thing, so an interaction
 * that acts on a press marks it, and those that run after it leave it alone. */
#pragma once

#include "base/input.h"

/* By position in InputFrame.presses. In `{0}`, none is used. */
typedef struct {
    bool used[MAX_PRESSES];
} UsedPresses;

/* Whether this hand's trigger went down in this frame, and nothing has used that press. */
static inline bool presses_have_click(const InputFrame *input, UsedPresses presses, Hand hand) {
    for (size_t i = 0; i < input->press_count; i++)
        if (!presses.used[i] && input->presses[i].kind == PRESS_TRIGGER &&
            input->presses[i].hand == hand)
            return true;
    return false;
}
