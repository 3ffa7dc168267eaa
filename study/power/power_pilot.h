/* Responses for a planned design, drawn from a mixed model's fit to a pilot. That model always lets
 * participants have their own effects, whatever the analysis that will be run. */
#pragma once

#include "analysis/models/model_matrix.h"
#include "study/power/power_request.h"
#include "study/report/prepared_analysis.h"

typedef enum { PILOT_NORMAL, PILOT_BINOMIAL, PILOT_POISSON } PilotFamily;

typedef struct {
    PilotFamily family;
    ModelSample sample;
    MixedModel model; /* of the planned design */
    double *expected; /* each row's linear predictor, from the fixed effects alone */
    double sd;        /* of normal residuals */
    /* For each group, the lower triangular factor of the covariance of its effects, row by row. */
    double factors[MAX_RANDOM_TERMS][MAX_EFFECTS * MAX_EFFECTS];
} PilotModel;

/* Fits the model to the rows that the analysis takes of the pilot. It fails if those lack a cell of
 * the `planned` rows. */
bool pilot_learn(const PowerDesc *desc, const PreparedAnalysis *of_pilot, const DataFrame *planned,
                 Arena *arena, PilotModel *out_pilot, Error *error);

/* A response for each of the planned rows. */
double *pilot_draw(const PilotModel *pilot, gsl_rng *random, Arena *scratch);
