/* Responses for a planned design, drawn from a mixed model's fit to a pilot. */
#pragma once

#include "analysis/models/contrast.h"
#include "study/power/power_request.h"

typedef struct {
    const MixedModel *model; /* of the planned design */
    double *expected;        /* each row's response, from the fixed effects alone */
    double sd;               /* of the residuals */
    double lambdas[MAX_RANDOM_TERMS][MAX_EFFECTS * MAX_EFFECTS];
} PilotModel;

/* Fits the formula to the pilot. It fails if the pilot lacks a cell of the planned design. */
bool pilot_learn(const PowerDesc *desc, const MixedModel *planned, Arena *arena,
                 PilotModel *out_pilot, Error *error);

/* A response for each row of the planned design. */
double *pilot_draw(const PilotModel *pilot, gsl_rng *random, Arena *scratch);
