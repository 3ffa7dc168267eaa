/* The analyses of a study whose protocol has no plan. `analyze` runs them, and `power` simulates
 * those of the trials. */
#pragma once

#include "study/protocol/protocol.h"

typedef struct {
    const char *name;
    bool between; /* its level varies between participants, and not within them */
} DesignFactor;

typedef struct {
    DesignFactor *items;
    size_t count;
} DesignFactors;

/* One of the error, and one of the time. */
enum { DEFAULT_TRIAL_ANALYSES = 2 };

/* Its predictors are the condition, the dataset and the factors between participants, as far as
 * they are among `factors`. If none is, the predictor is the condition. */
Analysis default_trial_analysis(size_t index, DesignFactors factors, Arena *arena);

/* For a question that rates or ranks the levels of a factor. */
Analysis default_question_analysis(const char *question, DesignFactor factor, Arena *arena);
