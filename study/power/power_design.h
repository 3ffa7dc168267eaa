/* The rows of a simulated study, of which each is one scored trial of one participant. */
#pragma once

#include "study/power/power_request.h"
#include "study/tasks/trial.h"

typedef struct {
    const Step *step;
    size_t slot;
    const Stimulus *example; /* for its kind of response */
    Range truths;
    TrialRules rules;
} PowerRow;

typedef struct {
    PowerRow *rows;
    DataFrame frame; /* the design's columns, and then error and time_s for a replicate to fill */
    size_t design_columns;
    Names scales;                 /* of the answers that have an error */
    bool needs_error, needs_time; /* for the response */
} PowerDesign;

/* Trials without a true answer are left out if the response needs their error. */
PowerDesign power_design_make(const PowerDesc *desc, size_t participants, Arena *arena);
