/* Tries the plan that `analyze` will run on a small simulated study, so that its faults are known
 * before the first participant. */
#pragma once

#include "study/protocol/protocol.h"

typedef struct {
    Analysis analysis;
    Names warnings; /* it cannot be computed, or its result would mislead */
    Names notes;    /* what was not tried, or is to be expected */
} CheckedAnalysis;

typedef struct {
    CheckedAnalysis *items;
    size_t count;
    bool is_default;     /* the protocol has no plan */
    Names time_outs;     /* a warning for each block in which many simulated trials time out */
    size_t participants; /* who were simulated */
} CheckedPlan;

CheckedPlan plan_check(const Protocol *protocol, Arena *arena);
