/* Responses for a planned design, drawn from a mixed model's fit to a pilot. */
#pragma once

#include "analysis/models/contrast.h"
#include "study/power/power.h"

typedef struct {
    const Model *model; /* of the planned design */
    double *expected;
    double sd;
    double lambdas[MAX_RANDOM_TERMS][MAX_EFFECTS * MAX_EFFECTS];
} Pilot;

bool pilot_learn(const PowerDesc *desc, const Model *planned, Arena *arena, Pilot *out_pilot,
                 Error *error);
double *pilot_draw(const Pilot *pilot, gsl_rng *random, Arena *scratch);
