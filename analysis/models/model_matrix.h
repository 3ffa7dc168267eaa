/* The matrices of a mixed model, with R's treatment contrasts. */
#pragma once

#include "analysis/models/block_plan.h"
#include "analysis/models/sample.h"

enum { MAX_EFFECTS = 12 }; /* random ones, for one grouping factor */

typedef struct {
    const char *name;
    Term term;
    size_t levels[MAX_VARIABLES]; /* of the term's factors */
} Predictor;

typedef struct {
    Predictor *columns;
    size_t count;
    double *values; /* row by row */
} ModelMatrix;

/* All the random terms of one grouping factor. */
typedef struct {
    const char *name;
    Term term;
    Grouping levels;
    ModelMatrix design;
    /* Each effect's random term. Only the effects of one term are correlated. */
    size_t blocks[MAX_EFFECTS];
} RandomGroup;

typedef struct {
    const ModelSample *sample;
    ModelMatrix fixed;
    RandomGroup groups[MAX_RANDOM_TERMS]; /* the one with the most effects in all is first */
    size_t group_count;
    BlockPlan plan;
} MixedModel;

/* Fails, in words, for a model that the data cannot support. */
bool model_make(const ModelSample *sample, Arena *arena, MixedModel *out_model, Error *error);

/* The weight of each fixed column in a marginal mean. Each factor in `held` is at its entry of
 * `levels`, the other factors' levels count equally, and covariates are at their means. */
void model_mean_weights(const MixedModel *model, Term held, const size_t *levels,
                        double *out_weights);
