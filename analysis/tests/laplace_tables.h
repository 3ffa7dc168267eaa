/* The result that `glmm` and `clmm` share. docs/analyse/accuracy-and-ratings.md lists its keys. */
#pragma once

#include "analysis/models/laplace_estimates.h"
#include "analysis/tests/statistical_test.h"

/* Fits the model, and adds its numbers, tables and notes. The response must be of this kind. */
bool laplace_tables_add(const ModelSample *sample, ResponseKind kind, TestOptions options,
                        Arena *arena, cJSON *result, Error *error);
