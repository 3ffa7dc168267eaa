/* What to try when the answers of a block can be guessed. `example` is a trial that shows it. */
#pragma once

#include "app/audit/results.h"

const char *remedy_for_constant(const SampledStep *example, Arena *arena);
const char *remedy_for_guess(const SampledStep *example, bool by_place, Arena *arena);

/* The settings that the step's kind of dataset has, or NULL. */
const Schema *dataset_schema_of(const SampledStep *step);
