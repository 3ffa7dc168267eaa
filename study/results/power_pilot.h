/* Responses for a planned design, drawn from a mixed model's fit to a pilot. */
#pragma once

#include "analysis/mixed/contrast.h"
#include "study/results/power.h"

typedef struct {
    const Model *model; /* of the planned design */
    double *expected;
    double sd;
    double lambdas[MOST_RANDOM_TERMS][MOST_EFFECTS * MOST_EFFECTS];
} Pilot;

bool pilot_learn(const PowerDesc *desc, const Model *planned, Arena *arena, Pilot *out_pilot,
                 Error *error);
double *pilot_draw(const Pilot *pilot, gsl_rng *random, Arena *scratch);
