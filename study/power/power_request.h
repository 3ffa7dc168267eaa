/* What a power analysis is asked to simulate, and which of the protocol's trials that takes. */
#pragma once

#include "analysis/data_frame.h"
#include "analysis/models/formula.h"
#include "analysis/result.h"
#include "study/design/schedule.h"

enum { MAX_POWER_PARTICIPANTS = 10000 };

typedef struct {
    const Protocol *protocol;
    const Formula *formula;
    Names only; /* columns and the level to keep of each, in turn */
    /* The trials to take effects and variances from; NULL for the protocol's `simulation`. */
    const DataFrame *pilot;
    bool no_effects;
    size_t replicates;
    double alpha;
    uint64_t seed;
    FILE *data;    /* gets each replicate's rows as CSV, or NULL */
    cJSON *result; /* gets the notes */
} PowerDesc;

/* A trial's level of a factor, of `block` or of `task`; NULL if it has none. */
const char *power_level_of(const Protocol *protocol, const Step *step, const char *column);

/* Whether the step is a scored trial with all the levels in `only`. */
bool power_keeps(const Protocol *protocol, Names only, const Step *step);

/* Such as "task=region", or "all". */
const char *power_trials_text(const PowerDesc *desc, Arena *arena);
