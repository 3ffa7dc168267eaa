/* Estimated marginal means and their differences, as R's emmeans gives them, for any model that is
 * linear in its coefficients. A level's mean counts the other factors' levels equally, and holds
 * covariates at their means.
 *
 *     means: factor, [by], level, estimate, se, [df], ci_low, ci_high
 *     pairs: factor, [by], a, b, estimate, se, [df], ci_low, ci_high, p, t or z, p_unadjusted, [d]
 *
 * A pair's estimate is a less b. Its `p` and its 95% interval are Tukey's, for the factor's levels.
 * `by` is a level of the factor that the option of that name gives. */
#pragma once

#include "analysis/models/estimate.h"
#include "analysis/models/model_matrix.h"
#include "analysis/tests/statistical_test.h"

enum { MAX_LEVELS_PAIRED = 30 };

typedef struct {
    const MixedModel *model; /* only its sample and its fixed columns are read */
    /* `weights` has one for each fixed column, and may be overwritten. */
    Estimate (*estimate)(const void *context, double *weights);
    const void *context;
    bool has_df; /* the tables have `df` and `t`, and otherwise `z` */
    double sd;   /* `d` is the estimate divided by this; 0 for no such column */
    /* If not NULL, the means gain `response`, `response_low` and `response_high`, which are this
     * function of the estimate and of its interval. */
    double (*inverse_link)(double);
    /* If not NULL, such as "odds_ratio", the pairs gain that column, and ones whose names end with
     * `_low` and `_high`. They are e to the power of the estimate and of its interval. */
    const char *ratio_name;
    bool gaps_are_explained; /* the caller has said why some means cannot be estimated */
} MeansDesc;

/* Adds the tables `means` and `pairs`, and their notes. Fails if `by` names a covariate. */
bool marginal_means_add(const MeansDesc *desc, TestOptions options, Arena *arena, cJSON *result,
                        Error *error);
