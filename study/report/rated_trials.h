/* Which trials the answers to a question are about, going by where the protocol asks it.
 * definitions.h gives the rule, and analysis_functions.R has it in R. */
#pragma once

#include "analysis/data_frame.h"
#include "study/protocol/definitions.h"

/* Adds a column that marks the attempts that the question is about, unless that is all of them.
 * The frame must have every attempt of its participants, in order. */
void rated_trials_mark(DataFrame *attempts, const Definition *question, Arena *arena);

/* For that frame or a subset of it: 1 in each row that is rated and 0 in the others; or NULL if all
 * rows are. */
const double *rated_trials_of(const DataFrame *attempts, const char *question, Arena *arena);
