/* Everything that the participant sees and touches, frame by frame: it takes input from a display,
 * updates a session's runner, and draws the room, the vis, the panel and the controllers.
 *
 * Open it once. It shows a welcome screen until frame_loop_start gives it a session, and again
 * after frame_loop_release. */
#pragma once

#include "app/displays/display.h"
#include "app/frame/device_status.h"
#include "app/frame/session_runner.h"
#include "app/panel/panel.h"
#include "vis/gl/gpu_timer.h"

typedef struct {
    DisplayDevice *display;
    SessionRunner *runner; /* NULL while waiting for a session */
    Screen waiting_screen;
    OutputFrame waiting_output; /* the sound while there is no session */
    bool wants_typing;          /* keys are text, whatever the screen */
    InputFrame latest_input;
    Panel panel;
    Sketch hands;
    Sketch *in_place_of_panel; /* for a figure; or NULL */
    Sketch beside_panel;       /* usually empty */
    GpuTimer *gpu_timer;       /* times the drawing of each frame; or NULL */
    RenderTarget targets[MAX_VIEWS];
} FrameLoop;

void frame_loop_open(FrameLoop *loop, DisplayDevice *display);

/* Goes back to waiting. */
void frame_loop_release(FrameLoop *loop);

/* Starts showing a session. Draws each vis once out of sight, so that no trial's first frame waits
 * for a mesh, a shader or a glyph. */
bool frame_loop_start(FrameLoop *loop, SessionRunner *runner, Error *error);

/* Runs one frame that the display has begun, and ends it. */
bool frame_loop_run_frame(FrameLoop *loop, DisplayFrame *frame, Error *error);

/* Begins a frame and runs it. */
FrameStatus frame_loop_next_frame(FrameLoop *loop, Error *error);

DeviceStatus frame_loop_devices(const FrameLoop *loop);

/* What the participant's first eye saw in the latest frame. NULL if they are being shown nothing.
 */
const RenderTarget *frame_loop_picture(const FrameLoop *loop);
