/* Makes a schedule's stimuli one step ahead, on a thread of its own, so that frames keep coming. */
#pragma once

#include "study/schedule.h"

typedef struct Supply Supply;

Supply *supply_create(const Schedule *schedule);
void supply_destroy(Supply *supply);

/* A step's stimulus, or NULL while it is being made or if that failed. Asking for one ends
 * the life of the one before. */
const Stimulus *supply_take(Supply *supply, size_t step, bool wait);

/* True, with the error, if the step last asked for has no stimulus and never will. */
bool supply_failed(Supply *supply, Error *error);

/* The same stimulus, made on the calling thread. */
bool stimulus_for_step(const Schedule *schedule, const Step *step, Arena *arena,
                       Stimulus *out_stimulus, Error *error);

/* The same for a trial, without what its vis attaches, such as a picture. */
bool stimulus_of_task(const Protocol *protocol, size_t slot, const Step *step, Arena *arena,
                      Stimulus *out_stimulus, Error *error);
