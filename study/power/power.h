/* Power by simulation: how often a mixed model's tests reject, for a number of participants. */
#pragma once

#include "analysis/tests/tests.h"
#include "study/design/schedule.h"

typedef struct {
    const Protocol *protocol;
    const Formula *formula;
    Names only; /* columns and the level to keep of each, in turn */
    const DataFrame
        *pilot; /* to take effects and variances from; NULL for the protocol's `simulation` */
    bool no_effects;
    size_t replicates;
    double alpha;
    uint64_t seed;
    FILE *data;    /* gets each replicate's rows as CSV, or NULL */
    cJSON *result; /* gets the notes */
} PowerDesc;

/* Adds a row for each fixed term to the table. */
bool power_estimate(const PowerDesc *desc, size_t participants, cJSON *table, Error *error);

bool power_keeps(const PowerDesc *desc, const Step *step);
const char *power_trials_text(const PowerDesc *desc, Arena *arena);

/* A trial's level of a factor, of `block` or of `task`; NULL if it has none. */
const char *power_level_of(const Protocol *protocol, const Step *step, const char *column);
