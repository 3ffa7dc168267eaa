/* The difference between the means of two groups, as the t tests have it. It is paired if the
 * groups share ids, and then takes only those ids. Otherwise its error is Welch's. */
#pragma once

#include "analysis/groups.h"
#include "analysis/models/estimate.h"

typedef struct {
    Estimate found; /* a less b; `se` and `df` are NAN if the values are too few, or do not vary */
    bool paired;
    size_t count; /* of pairs, or of the values of both groups */
    double d;     /* the estimate over the SD of the differences, or else over the pooled SD */
} MeanDifference;

MeanDifference mean_difference(const Groups *groups, size_t a, size_t b, Arena *arena);

/* Half the width of a two-sided interval, such as that for 0.95. */
double mean_difference_margin(MeanDifference difference, double confidence);
