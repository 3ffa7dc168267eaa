/* Resolves a schedule's trials and generates their stimuli one step ahead, on a thread of its own,
 * so that frames keep coming meanwhile. */
#pragma once

#include "study/design/schedule.h"

typedef struct Prefetch Prefetch;

/* For a preview, `vis_settings` replaces those of every trial. Otherwise it is NULL. */
Prefetch *prefetch_create(const Schedule *schedule, const Settings *vis_settings);
void prefetch_destroy(Prefetch *prefetch);

/* A step's trial, or NULL while it is being made or if that failed. Asking for one ends the life of
 * the one before. */
const Trial *prefetch_take(Prefetch *prefetch, size_t step, bool wait);

/* True, with the error, if the step last asked for has no trial and never will. */
bool prefetch_failed(Prefetch *prefetch, Error *error);
