/* Notes that say what is unusual about a mixed model, what that means for its results, and what to
 * do about it. */
#pragma once

#include "analysis/models/fit.h"
#include "analysis/result.h"

/* For any kind of mixed model. `dropped` names the redundant coefficients, and may be empty. */
void model_note_dropped_columns(const MixedModel *model, Names dropped, Arena *arena,
                                cJSON *result);

/* For a linear one: a singular fit, variances that the data cannot tell, a search that stopped
 * short, and terms that are tested where a covariate is 0. */
void model_note_fit(const ModelFit *fit, Arena *arena, cJSON *result);
