#include "analysis/descriptive.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

double coefficient_of_variation(const double *values, size_t count) {
    if (count < 2)
        return NAN;
    double mean = gsl_stats_mean(values, 1, count);
    return gsl_stats_sd_m(values, 1, count, mean) / mean;
}

double weighted_mean(const double *values, const double *weights, size_t count) {
    return gsl_stats_wmean(weights, 1, values, 1, count);
}

double log_error(double error) {
    return log2(fabs(error) + 0.125);
}
