/* Generates the stimulus that a slot gets at a step of its schedule, which is the same every time.
 */
#pragma once

#include "study/design/schedule.h"

/* `trial` is from step_trial. An exploration's stimulus stays the dataset as it is. */
bool step_generate(const Schedule *schedule, const Step *step, Trial *trial, Arena *arena,
                   Error *error);

typedef struct {
    size_t trial; /* its number */
    Stimulus stimulus;
} PastStimulus;

/* The stimuli of one schedule's tasks that remember, as far as they have been needed. Start from
 * `{0}`, and clear the arena at the end. */
typedef struct {
    Arena arena;
    PastStimulus *items;
    size_t count;
    size_t next_step; /* the first that has not been looked at */
} StimulusHistory;

/* The same as step_generate, and quicker for many steps of one schedule, in any order. */
bool step_generate_with_history(StimulusHistory *history, const Schedule *schedule,
                                const Step *step, Trial *trial, Arena *arena, Error *error);
