/* The replay's bar, with a caption, a timeline and buttons. It is laid out on a Panel, so
 * panel_take_input turns clicks on it into presses, and panel_draw draws it. The timeline gives
 * PRESS_SLIDE. Each button gives PRESS_PICK with a ReplayAction, as the keys F1 to F7 do. */
#pragma once

#include "app/panel/panel.h"

typedef enum {
    REPLAY_PREVIOUS_ATTEMPT,
    REPLAY_PLAY_OR_PAUSE,
    REPLAY_NEXT_ATTEMPT,
    REPLAY_SLOWER,
    REPLAY_FASTER,
    REPLAY_SWITCH_VIEW,
    REPLAY_SAVE_PICTURE,
    REPLAY_ACTION_COUNT
} ReplayAction;

typedef struct {
    const char *caption;
    double time_s, length_s, speed;
    bool playing, from_outside;
} ControlBarContents;

void control_bar_lay_out(Panel *bar, const ControlBarContents *contents, Pose pose,
                         Graphics *graphics);
