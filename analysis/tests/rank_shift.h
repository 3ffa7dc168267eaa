/* How far apart two groups are, for the tests on ranks: Hodges and Lehmann's estimate, in the
 * response's units. Its interval holds the shifts that the test would not reject at 0.05. */
#pragma once

#include "analysis/groups.h"
#include "analysis/result.h"

/* Each adds `estimate`, `ci_low` and `ci_high` to a row. The interval is null if the values are too
 * few for any shift to be rejected. */

/* The median of the means of every two differences. */
void rank_shift_put_paired(cJSON *row, Numbers differences);

/* The median of the differences between a value of `a` and one of `b`. */
void rank_shift_put_independent(cJSON *row, Numbers a, Numbers b);
