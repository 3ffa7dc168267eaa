/* Finds numbers such as -9999 that stand for a missing value. */
#pragma once

#include "base/text.h"

/* The position of the first value that looks like such a code and lies far from the other values,
 * or NOT_FOUND. `out_codes` gains each such value once, as `missing_values` would list it. */
size_t sentinels_find(const double *values, size_t count, Arena *arena, Names *out_codes);
