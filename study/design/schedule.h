/* One participant's way through a protocol. It follows from the protocol and the slot alone, and
 * every release must give the same one. */
#pragma once

#include "study/protocol/protocol.h"

typedef enum { STEP_SAY, STEP_REST, STEP_EXPLORE, STEP_QUESTION, STEP_TRIAL } StepKind;

typedef struct {
    StepKind kind;
    const ProcedureEntry *entry;
    Levels levels;

    size_t sitting; /* from 1 */
    size_t trial;   /* from 1, practice included; 0 if this is no trial */
    bool practice;
    size_t position, out_of; /* among its run of practice, the scored trials, or the questions */

    const Question *question;
    size_t subject;         /* the factor whose level the question is about, or NOT_FOUND */
    const uint16_t *ranked; /* for ranking a factor: its levels, in the order met */
} Step;

typedef struct {
    const Protocol *protocol;
    size_t slot;
    Step *steps;
    size_t count;
    size_t trial_count;
} Schedule;

Schedule schedule_make(const Protocol *protocol, size_t slot, Arena *arena);

/* How many slots it takes for every combination of counterbalanced orders to come up once. */
size_t schedule_period(const Protocol *protocol);

/* True for a trial or an exploration, which step_trial needs. False for NULL. */
bool step_shows_vis(const Step *step);

/* The step's trial, whose stimulus is not generated yet. */
Trial step_trial(const Protocol *protocol, const Step *step, Arena *arena);

/* Whether it is a trial that analyses count: neither practice nor a check of attention. */
bool step_is_scored(const Protocol *protocol, const Step *step);

/* NULL where the step has no level of that factor. */
const char *step_level_name(const Protocol *protocol, const Step *step, size_t factor);
