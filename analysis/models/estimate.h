/* What a fitted model says of one weighted sum of its coefficients. */
#pragma once

/* All NAN if the data cannot tell, as for the mean of an empty cell. `df` is INFINITY if the
 * estimate is taken to be normal. */
typedef struct {
    double estimate, se, df;
} Estimate;
