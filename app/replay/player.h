/* Plays a reel on a display, with a bar of controls that answers to pointing, buttons and keys. */
#pragma once

#include "app/displays/display.h"
#include "app/panel/panel.h"
#include "app/replay/replay_scene.h"

typedef struct {
    DisplayDevice *display;
    ReplayScene *scene;
    bool from_outside, playing;
    double speed;
    const char *picture_path; /* to save the next frame to, or NULL */

    Pose seat; /* the viewer's levelled head, when they began */
    bool seated;
    int64_t last_ns;
    char saved[256]; /* the latest picture */
    Panel bar;
    Sketch hands;
    Target targets[MAX_VIEWS];
} Player;

FrameStatus player_next_frame(Player *player, Error *error);

/* bar.c: the controls. Each is a PRESS_PICK with one of these values, as F1 to F7 give. */
typedef enum {
    ACT_EARLIER,
    ACT_PLAY,
    ACT_LATER,
    ACT_SLOWER,
    ACT_FASTER,
    ACT_VIEW,
    ACT_SAVE,
    ACT_COUNT
} Act;

void bar_lay_out(Player *player, Pose pose);
