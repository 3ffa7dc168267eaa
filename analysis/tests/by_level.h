/* The option `by`, for the tests that compare groups. The test is run on each level's rows alone.
 */
#pragma once

#include "analysis/models/sample.h"
#include "analysis/result.h"

typedef struct {
    const Formula *formula;
    const char *name; /* as the option gives it */
    size_t variable;  /* its position in the formula, or NOT_FOUND */
    cJSON *(*run)(const void *context, const Formula *formula, const DataFrame *frame,
                  Error *error);
    const void *context;
} ByLevelDesc;

/* The result has every level's `pairs`, with the column `by`. If the test has a p-value for all its
 * groups together, each level's is a row of `tests`. NULL if no level can be tested. */
cJSON *by_level_run(const ByLevelDesc *desc, const DataFrame *frame, Error *error);
