/* What any task's trials can be given, whatever the task: another way to answer, a limit on time,
 * and a part in checking attention. */
#pragma once

#include "study/protocol.h"

extern const Schema trial_schema;

/* The task's stimulus for these levels, with the response that the block asks for. */
bool trial_make(const Block *block, Levels levels, TaskRequest request, Arena *arena,
                Stimulus *out_stimulus, Error *error);

/* NAN if there is no truth. No answer is wrong in a choice, and has no error on a scale. */
double trial_error(const Block *block, const Stimulus *stimulus, double truth, double answer);

/* In words. Errors on different scales cannot be averaged. */
const char *trial_scale(const Response *response, Arena *arena);

typedef struct {
    double exposure_s, time_limit_s; /* 0 for none */
    bool attention;
    double tolerance; /* the largest error on a scale that passes */
} TrialRules;

TrialRules trial_rules(const Block *block, Levels levels);
bool trial_passes(TrialRules rules, const Stimulus *stimulus, double error);
