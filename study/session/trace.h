/* Samples the head, the hands and a vis on a fixed grid of times from a stimulus's onset. */
#pragma once

#include "study/session/record.h"
#include "technique/vis_state.h"

typedef struct {
    int64_t onset_ns;
    double rate_hz; /* INFINITY for every frame */
    int64_t next_index;
} Trace;

/* Records this frame if it is the nearest to a time on the grid, under the frame's own time.
 * Times that no frame came near are left out. */
void trace_frame(Trace *trace, const InputFrame *input, const VisState *vis, size_t step,
                 RecordSink sink);
