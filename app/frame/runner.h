/* A session together with its stimuli and its vis: all of a frame but the drawing. Needs no GL. */
#pragma once

#include "app/frame/vis_instances.h"
#include "study/session/prefetch.h"
#include "study/session/session.h"

typedef struct {
    const Schedule *schedule;
    size_t first_step, frontier;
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
    void *instance;

    Stimulus shown;
    VisState state;
    Vec3 top_point;
    size_t showing;
} Runner;

Runner *runner_create(const RunnerDesc *desc);

/* Whatever the sink still holds may point into the runner: finish the sink first. */
void runner_destroy(Runner *runner);

/* Fails if a stimulus cannot be made. */
bool runner_update(Runner *runner, const InputFrame *input, OutputFrame *output, Error *error);
