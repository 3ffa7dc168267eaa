#include "analysis/bootstrap.h"

#include "analysis/random.h"
#include "analysis/ties.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* A BCa interval can end far out in a tail, so small groups, which are quick to resample, get more.
 */
enum { RESAMPLES = 10000, RESAMPLES_OF_SMALL_GROUP = 100000, MAX_SMALL_GROUP = 100 };

/* Sorted. */
static Numbers resampled_means(Numbers x, size_t count, Arena *arena) {
    gsl_rng *random = random_stream(arena, 0, STREAM_BOOTSTRAP, 0, 0);
    Numbers means = {.values = ARENA_NEW(arena, double, count), .count = count};
    for (size_t i = 0; i < count; i++)
        for (size_t draw = 0; draw < x.count; draw++)
            means.values[i] += x.values[random_index(random, x.count)] / (double)x.count;
    gsl_sort(means.values, 1, count);
    return means;
}

static double quantile(Numbers sorted, double share) {
    return gsl_stats_quantile_from_sorted_data(sorted.values, 1, sorted.count, share);
}

Range bootstrap_percentile(Numbers x) {
    Arena scratch = {0};
    Numbers means = resampled_means(x, RESAMPLES, &scratch);
    Range interval = {.low = quantile(means, 0.025), .high = quantile(means, 0.975)};
    arena_clear(&scratch);
    return interval;
}

static double corrected_share(double share, double bias, double acceleration) {
    double z = bias + gsl_cdf_ugaussian_Pinv(share);
    return gsl_cdf_ugaussian_P(bias + z / (1 - acceleration * z));
}

Range bootstrap_bca(Numbers x) {
    double mean = numbers_mean(x);
    double squares = 0;
    double cubes = 0;
    for (size_t i = 0; i < x.count; i++) {
        squares += pow(x.values[i] - mean, 2);
        cubes += pow(x.values[i] - mean, 3);
    }
    Arena scratch = {0};
    Numbers means = resampled_means(
        x, x.count <= MAX_SMALL_GROUP ? RESAMPLES_OF_SMALL_GROUP : RESAMPLES, &scratch);
    double scale = ties_scale(x.values, x.count);
    size_t below = 0;
    while (below < means.count && means.values[below] < mean &&
           !ties_equal(means.values[below], mean, scale))
        below++;
    Range interval = {.low = mean, .high = mean}; /* for values that are all the same */
    if (squares > 0 && below > 0 && below < means.count) {
        double bias = gsl_cdf_ugaussian_Pinv((double)below / (double)means.count);
        double acceleration = cubes / squares / sqrt(squares) / 6;
        interval = (Range){.low = quantile(means, corrected_share(0.025, bias, acceleration)),
                           .high = quantile(means, corrected_share(0.975, bias, acceleration))};
    }
    arena_clear(&scratch);
    return interval;
}
