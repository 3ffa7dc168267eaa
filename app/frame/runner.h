/* Runs a session together with the thread that makes its stimuli and the vis that shows them.
 * Calling runner_update does all the work of a frame except the drawing, so it needs no GL. */
#pragma once

#include "app/frame/vis_instances.h"
#include "study/session/prefetch.h"
#include "study/session/session.h"

typedef struct {
    const Schedule *schedule;
    size_t first_step, frontier; /* these three and `unbroken` are as in SessionDesc */
    bool resumed;
    bool wait_for_stimuli; /* for a clock that stands still between frames */
    RecordSink sink;
    const Settings *vis_settings; /* in place of the protocol's, for a preview; or NULL */
    bool unbroken;
} RunnerDesc;

typedef struct {
    Arena arena;
    Session session;
    Prefetch *prefetch;
    bool wait_for_stimuli;
    VisInstances instances;
    const Vis *vis; /* NULL while none is shown */
    void *instance; /* of that vis */

    Stimulus shown; /* the trial's, with the answer added during feedback */
    VisState state;
    Vec3 top_point;
    size_t showing; /* the screen's `showing` in the previous frame */
} Runner;

Runner *runner_create(const RunnerDesc *desc);

/* Whatever the sink still holds may point into the runner: finish the sink first. */
void runner_destroy(Runner *runner);

/* Fails if a stimulus cannot be made. */
bool runner_update(Runner *runner, const InputFrame *input, OutputFrame *output, Error *error);
