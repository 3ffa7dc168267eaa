/* What a power analysis is asked to simulate. */
#pragma once

#include "analysis/result.h"
#include "study/protocol/protocol.h"
#include "study/report/study_data.h"

#include <stdio.h>

enum { MAX_POWER_PARTICIPANTS = 10000 };

typedef struct {
    const Protocol *protocol;
    Analysis analysis; /* its `only` chooses the trials, and its `per` is not read */
    /* The study to take effects and variances from; NULL for the protocol's `simulation`. */
    const StudyData *pilot;
    bool no_effects;
    size_t replicates;
    double alpha;
    uint64_t seed;
    FILE *data;    /* gets each replicate's rows as CSV, or NULL */
    cJSON *result; /* gets the notes */
} PowerDesc;

/* Adds a note to the result, unless it has that note already. */
void power_note(const PowerDesc *desc, const char *note);

/* Such as "task=region", or "all". */
const char *power_trials_text(Names only, Arena *arena);
