#include "analysis/group_means.h"

#include "analysis/descriptive.h"
#include "analysis/random.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { RESAMPLES = 10000 };

/* Each id's mean is subtracted (Cousineau 2005), and the spread is corrected (Morey 2008). */
static double within_subject_sd(const Groups *groups, size_t group, Arena *arena) {
    double k = (double)groups->names.count;
    size_t count = groups->of[group].count;
    Numbers centred = {.values = ARENA_NEW(arena, double, count), .count = count};
    for (size_t id = 0; id < count; id++) {
        centred.values[id] = groups->of[group].values[id];
        for (size_t g = 0; g < groups->names.count; g++)
            centred.values[id] -= groups->of[g].values[id] / k;
    }
    return numbers_sd(centred) * sqrt(k / (k - 1));
}

static Range bootstrap_interval(Numbers x) {
    Arena scratch = {0};
    gsl_rng *random = random_stream(&scratch, 0, STREAM_BOOTSTRAP, 0, 0);
    double *means = ARENA_NEW(&scratch, double, RESAMPLES);
    for (size_t i = 0; i < RESAMPLES; i++)
        for (size_t draw = 0; draw < x.count; draw++)
            means[i] += x.values[random_index(random, x.count)] / (double)x.count;
    gsl_sort(means, 1, RESAMPLES);
    Range interval = {.low = gsl_stats_quantile_from_sorted_data(means, 1, RESAMPLES, 0.025),
                      .high = gsl_stats_quantile_from_sorted_data(means, 1, RESAMPLES, 0.975)};
    arena_clear(&scratch);
    return interval;
}

static Range t_interval(Numbers x, double sd) {
    double n = (double)x.count;
    double half = gsl_cdf_tdist_Pinv(0.975, n - 1) * sd / sqrt(n);
    return (Range){.low = numbers_mean(x) - half, .high = numbers_mean(x) + half};
}

GroupMeans group_means(const Groups *groups, bool bootstrap, Arena *arena) {
    bool within = groups->paired && groups->names.count > 1;
    GroupMeans means = {.interval_kind = bootstrap ? "bootstrap" : within ? "within-subject" : "t"};
    for (size_t g = 0; g < groups->names.count; g++) {
        Numbers x = groups->of[g];
        GroupMean mean = {.name = groups->names.items[g],
                          .count = x.count,
                          .mean = numbers_mean(x),
                          .sd = numbers_sd(x),
                          .cv = coefficient_of_variation(x.values, x.count),
                          .interval = {NAN, NAN}};
        if (x.count > 1 && bootstrap)
            mean.interval = bootstrap_interval(x);
        else if (x.count > 1)
            mean.interval = t_interval(x, within ? within_subject_sd(groups, g, arena) : mean.sd);
        ARENA_PUSH(arena, means.items, means.count, mean);
    }
    return means;
}

void group_means_tabulate(GroupMeans means, cJSON *table) {
    for (size_t i = 0; i < means.count; i++) {
        const GroupMean *group = &means.items[i];
        result_add_row(table, FIELDS(STR("group", group->name), NUM("n", group->count),
                                     NUM("mean", group->mean), NUM("sd", group->sd),
                                     NUM("cv", group->cv), NUM("ci_low", group->interval.low),
                                     NUM("ci_high", group->interval.high)));
    }
}
