/* Categories that were probably meant to be one, such as `male` and `Male`. */
#pragma once

#include "base/text.h"

/* A sentence about the first such pair among a column's levels, or NULL. */
const char *similar_levels_note(Names levels, const char *column, Arena *arena);
