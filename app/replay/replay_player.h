/* Plays recorded attempts on a display, with a bar of controls. Set the first group of fields, and
 * call replay_player_next_frame for as long as it returns FRAME_READY. */
#pragma once

#include "app/displays/display.h"
#include "app/panel/panel.h"
#include "app/replay/replay_scene.h"

typedef struct {
    DisplayDevice *display;
    ReplayScene *scene; /* with an attempt loaded */
    bool from_outside, playing;
    double speed;
    const char *picture_path; /* to save the next frame to, or NULL */

    Pose viewer_start; /* the viewer's levelled head, when it was first tracked */
    bool has_viewer_start;
    int64_t last_frame_ns;
    bool save_requested;       /* with the bar or the keyboard, in this frame */
    const char *saved_message; /* replaces the bar's caption after a picture is saved; or NULL */
    Panel bar;
    Sketch hands;
    RenderTarget targets[MAX_VIEWS];
} ReplayPlayer;

FrameStatus replay_player_next_frame(ReplayPlayer *player, Error *error);
