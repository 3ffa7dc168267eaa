/* A runner on a display: everything that the participant sees and touches, frame by frame. */
#pragma once

#include "app/displays/display.h"
#include "app/frame/runner.h"
#include "app/panel/panel.h"

typedef struct {
    DisplayDevice *display;
    Runner *runner; /* NULL while waiting for a session */
    Screen waiting;
    InputFrame input; /* the latest */
    Panel panel;
    Sketch hands;
    Sketch *in_place_of_panel; /* for a figure; or NULL */
    Target targets[MAX_VIEWS];
} FrameLoop;

void frame_loop_open(FrameLoop *loop, DisplayDevice *display);

/* Goes back to waiting. */
void frame_loop_release(FrameLoop *loop);

/* Puts a runner on it. Draws everything once out of sight, so that no trial's first frame waits for
 * a mesh, a shader or a glyph. */
bool frame_loop_start(FrameLoop *loop, Runner *runner, Error *error);

/* Runs one frame that the display has begun, and ends it. */
bool frame_loop_run_frame(FrameLoop *loop, Frame *frame, Error *error);

/* Begins a frame and runs it. */
FrameStatus frame_loop_next_frame(FrameLoop *loop, Error *error);
