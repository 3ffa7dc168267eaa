/* A session together with its stimuli and its vis: all of a frame but the drawing. Needs no GL. */
#pragma once

#include "study/session.h"
#include "study/supply.h"
#include "vis/vis.h"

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
    Supply *supply;
    bool wait_for_stimuli;
    const Settings *vis_settings;
    void **instances;   /* one for each kind of vis */
    const VisKind *vis; /* NULL while none is shown */
    void *instance;
    Settings settings;
    Stimulus shown;
    VisState state;
    Vec3 summit;
    size_t showing;
} Runner;

Runner *runner_create(const RunnerDesc *desc);

/* Whatever the sink still holds may point into the runner: finish the sink first. */
void runner_destroy(Runner *runner);

/* Fails if a stimulus cannot be made. */
bool runner_update(Runner *runner, const InputFrame *input, Haptics *haptics, Error *error);
