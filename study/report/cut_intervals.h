/* An interval that is symmetric about a mean can pass what the measure can be, as 100% for a share.
 * The page shows it cut at that limit, and says so. `limits` are zeros if there are none. */
#pragma once

#include "analysis/result.h"
#include "base/maths.h"

/* A copy of the table with its `ci_low` and `ci_high` cut. The caller deletes it. */
cJSON *intervals_cut(const cJSON *table, Range limits);

/* A sentence for the table's caption, after a space; empty if no interval passes the limits. */
const char *intervals_cut_in_words(const cJSON *table, Range limits, Arena *arena);
