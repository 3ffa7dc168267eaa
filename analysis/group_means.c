#include "analysis/group_means.h"

#include "analysis/bootstrap.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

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

static Range t_interval(GroupMean group, double sd) {
    double n = (double)group.count;
    double half = gsl_cdf_tdist_Pinv(0.975, n - 1) * sd / sqrt(n);
    return (Range){.low = group.mean - half, .high = group.mean + half};
}

static GroupMeans means_with(const Groups *groups, Range (*resample)(Numbers), Arena *arena) {
    bool within = groups->paired && groups->names.count > 1;
    GroupMeans means = {.interval_kind = within ? "within-subject" : "t"};
    for (size_t g = 0; g < groups->names.count; g++) {
        Numbers x = groups->of[g];
        GroupMean mean = {.name = groups->names.items[g],
                          .count = x.count,
                          .mean = numbers_mean(x),
                          .interval = {NAN, NAN}};
        mean.sd = x.count > 1 ? gsl_stats_sd_m(x.values, 1, x.count, mean.mean) : NAN;
        mean.cv = mean.sd / mean.mean;
        if (x.count > 1 && resample)
            mean.interval = resample(x);
        else if (x.count > 1)
            mean.interval =
                t_interval(mean, within ? within_subject_sd(groups, g, arena) : mean.sd);
        ARENA_PUSH(arena, means.items, means.count, mean);
    }
    return means;
}

GroupMeans group_means(const Groups *groups, bool bootstrap, Arena *arena) {
    GroupMeans means = means_with(groups, bootstrap ? bootstrap_percentile : NULL, arena);
    means.interval_kind = bootstrap ? "bootstrap" : means.interval_kind;
    return means;
}

GroupMeans group_means_bca(const Groups *groups, Arena *arena) {
    GroupMeans means = means_with(groups, bootstrap_bca, arena);
    means.interval_kind = "bca";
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
