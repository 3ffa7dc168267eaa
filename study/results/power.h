/* Power by simulation: how often a mixed model's tests reject, for a number of participants. */
#pragma once

#include "analysis/tests.h"
#include "study/schedule.h"

typedef struct {
    const Protocol *protocol;
    const Formula *formula;
    const char *block; /* whose trials; NULL for all */
    const DataFrame
        *pilot; /* to take effects and variances from; NULL for the protocol's `simulation` */
    bool no_effects;
    size_t replicates;
    double alpha;
    uint64_t seed;
    FILE *data; /* gets each replicate's rows as CSV, or NULL */
} PowerDesc;

/* Adds a row for each fixed term to the table. */
bool power_estimate(const PowerDesc *desc, size_t participants, cJSON *table, Error *error);
