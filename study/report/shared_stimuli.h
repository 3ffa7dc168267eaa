/* Whether participants saw the same stimuli, and which columns of the trials tell those apart.
 *
 * Every task but `given` draws a new stimulus for each slot and trial, so nobody shares one. The
 * stimulus of `given` follows from the trial's levels alone, which include the columns of its
 * trial table. */
#pragma once

#include "analysis/data_frame.h"

/* As few of the factors as tell the stimuli apart within each cell of the predictors. None if the
 * stimuli are not shared, or if each cell has only one. */
Names shared_stimulus_columns(const DataFrame *trials, Names factors, Names predictors,
                              Arena *arena);

/* Whether the task of this name shows every participant the same stimuli. */
bool task_shares_stimuli(const char *task);
