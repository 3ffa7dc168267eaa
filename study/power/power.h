/* Power by simulation: how often an analysis's tests reject, for a number of participants. */
#pragma once

#include "study/power/power_request.h"
#include "study/power/simulated_study.h"

/* What became of the replicates, for one fixed term. */
typedef struct {
    const char *term;
    size_t rejected, failed;
} TermCount;

typedef struct {
    const char *response;
    TermCount items[MAX_TERMS];
    size_t count;
} TermCounts;

/* Draws the replicates of a study that has been laid out, and tests each. */
bool power_count(const PowerDesc *desc, SimulatedStudy *study, Arena *arena, TermCounts *out_counts,
                 Error *error);

/* The same for a whole study of this size. Adds a row for each fixed term to the table. */
bool power_estimate(const PowerDesc *desc, size_t participants, cJSON *table, Error *error);
