/* 95% bootstrap intervals of the mean of two values or more. The resamples are seeded, so the same
 * values always give the same interval. */
#pragma once

#include "analysis/groups.h"
#include "base/maths.h"

Range bootstrap_percentile(Numbers x);

/* Bias-corrected and accelerated (Efron 1987), as R's boot.ci gives it. */
Range bootstrap_bca(Numbers x);
