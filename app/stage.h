/* A runner on a display: everything that the participant sees and touches, frame by frame. */
#pragma once

#include "app/display.h"
#include "app/panel/panel.h"
#include "app/runner.h"

typedef struct {
    DisplayDevice *display;
    Runner *runner; /* NULL while waiting for a session */
    Screen waiting;
    InputFrame input; /* the latest */
    Panel panel;
    Sketch hands;
    Sketch *in_place_of_panel; /* for a figure; or NULL */
    Target targets[MOST_VIEWS];
} Stage;

void stage_open(Stage *stage, DisplayDevice *display);

/* Goes back to waiting. */
void stage_release(Stage *stage);

/* Puts a runner on it. Draws everything once out of sight, so that no trial's first frame waits for
 * a mesh, a shader or a glyph. */
bool stage_start(Stage *stage, Runner *runner, Error *error);

/* Runs one frame that the display has begun, and ends it. */
bool stage_run_frame(Stage *stage, Frame *frame, Error *error);

/* Begins a frame and runs it. */
FrameStatus stage_next_frame(Stage *stage, Error *error);
