/* What was logged while a stimulus was shown: one attempt's rows of poses.csv and states.csv. */
#pragma once

#include "analysis/traces/movement.h"
#include "analysis/traces/state_series.h"

typedef struct {
    PoseSeries *objects; /* "head", "left", "right", and the vis's objects */
    size_t object_count;
    StateSeries *states; /* the vis's scalars */
    size_t state_count;
} LoggedTrace;

/* These give a series without samples if nothing of that name was logged. */
PoseSeries logged_object(const LoggedTrace *trace, const char *name);
StateSeries logged_state(const LoggedTrace *trace, const char *name);
