/* Samples the head, the hands and a vis on a fixed grid of times from a stimulus's onset.
 *
 * A whole trace is in the display's coordinates as they were at the onset. So if the runtime moves
 * its origin, the head and the hands do not jump. */
#pragma once

#include "study/session/record.h"
#include "study/session/screen.h"
#include "technique/vis_state.h"

typedef struct {
    int64_t onset_ns;
    double rate_hz; /* INFINITY for every frame */
    int64_t next_index;
    Pose origin; /* where the display's origin now is */
    bool origin_moved, origin_estimated;
    bool scene_jumped; /* since the latest sample */
} Trace;

Trace trace_start(int64_t onset_ns, double rate_hz);

/* `recentring` is as in InputFrame. */
void trace_move_origin(Trace *trace, Pose recentring, bool estimated);

/* Returns the record of this move. `scene_pose` is as in Screen. */
Record trace_move_scene(Trace *trace, Pose scene_pose, const char *cause);

/* Records this frame if it is the nearest to a time on the grid, under the frame's own time.
 * Times that no frame came near are left out. */
void trace_frame(Trace *trace, const InputFrame *input, const Screen *screen, const VisState *vis,
                 size_t step, RecordSink sink);
