/* Telling which numbers are equal but for rounding. The differences 3/12 - 1/12 and 5/12 - 3/12 are
 * not the same in their last bit, and a test on ranks must still see a tie. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>

/* The median size of the values that are not 0. This is the `scale` of the means and differences
 * that are made from them: a small difference has the rounding error of the values, not its own. */
double ties_scale(const double *values, size_t count);

/* Whether two numbers agree to about 13 digits of the largest of themselves and `scale`. Give a
 * scale of 0 for numbers that come from no sum. */
bool ties_equal(double a, double b, double scale);

/* Makes such numbers exactly equal, in place. */
void ties_restore(double *values, size_t count, double scale);
