/* Which factors the plan of analysis tests, and on which trials. */
#pragma once

#include "study/design/schedule.h"

typedef struct {
    size_t factor;
    const Analysis *analysis; /* that has it among its fixed terms */
} TestedFactor;

typedef struct {
    TestedFactor *items;
    size_t count;
} TestedFactors;

/* By the protocol's plan, or else the one that follows from its design. */
TestedFactors tested_factors(const Protocol *protocol, Arena *arena);

/* A trial's `block`, `task` or level of a factor. Empty for any other column. */
const char *trial_column(const Protocol *protocol, const Step *step, const char *column);

/* Whether the analysis's `only` keeps this trial, as far as those columns tell. */
bool analysis_keeps(const Protocol *protocol, const Analysis *analysis, const Step *step);
