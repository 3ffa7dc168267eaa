#include "analysis/tests/mean_difference.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static MeanDifference paired_difference(Numbers differences) {
    double n = (double)differences.count;
    double mean = numbers_mean(differences);
    double sd = numbers_sd(differences);
    return (MeanDifference){.found = {.estimate = mean, .se = sd / sqrt(n), .df = n - 1},
                            .paired = true,
                            .count = differences.count,
                            .d = mean / sd};
}

static MeanDifference independent_difference(Numbers a, Numbers b) {
    double n_a = (double)a.count;
    double n_b = (double)b.count;
    double variance_a = pow(numbers_sd(a), 2) / n_a; /* of the mean */
    double variance_b = pow(numbers_sd(b), 2) / n_b;
    double variance = variance_a + variance_b;
    double squares = gsl_stats_tss(a.values, 1, a.count) + gsl_stats_tss(b.values, 1, b.count);
    double estimate = numbers_mean(a) - numbers_mean(b);
    return (MeanDifference){.found = {.estimate = estimate,
                                      .se = sqrt(variance),
                                      .df = pow(variance, 2) / (pow(variance_a, 2) / (n_a - 1) +
                                                                pow(variance_b, 2) / (n_b - 1))},
                            .count = a.count + b.count,
                            .d = estimate / sqrt(squares / (n_a + n_b - 2))};
}

MeanDifference mean_difference(const Groups *groups, size_t a, size_t b, Arena *arena) {
    Numbers differences = groups_differences(groups, a, b, arena);
    MeanDifference difference = differences.count > 0
                                    ? paired_difference(differences)
                                    : independent_difference(groups->of[a], groups->of[b]);
    if (!(difference.found.se > 0))
        difference.found.se = difference.found.df = NAN;
    return difference;
}

double mean_difference_margin(MeanDifference difference, double confidence) {
    if (isnan(difference.found.se))
        return NAN;
    return difference.found.se * gsl_cdf_tdist_Pinv((1 + confidence) / 2, difference.found.df);
}
