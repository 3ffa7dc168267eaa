/* Whether a mixed model lets each participant have their own effects. A model that does not takes
 * every trial as fresh evidence about an effect, and so finds effects that are not there.
 *
 * The participant is the grouping column with a usual name for one, such as `participant`,
 * `subject` or `id`. If none has such a name, it is the first. A tested term needs a random term
 * if it varies within participants, and some participant has several rows in one of its cells. */
#pragma once

#include "analysis/models/sample.h"
#include "analysis/result.h"

/* What to add to the formula, such as " + (1 | id:a) + (1 | id:a:b)". Empty if nothing is missing.
 */
const char *own_effects_missing(const ModelSample *sample, Arena *arena);

/* What the formula risks, and the formula to use. NULL if nothing is missing. */
const char *own_effects_warning(const ModelSample *sample, Arena *arena);

/* Adds that warning, if there is one, to the result's notes. */
void own_effects_note(const ModelSample *sample, Arena *arena, cJSON *result);
