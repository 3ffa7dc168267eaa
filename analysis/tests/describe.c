/* `describe`: each group's mean, spread and confidence interval. */
#include "analysis/group_means.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)error;
    Groups groups = sample_groups(sample, arena);
    GroupMeans means = group_means(&groups, options.bootstrap, arena);
    result_put(result, FIELDS(STR("interval", means.interval_kind)));
    group_means_tabulate(means, cJSON_AddArrayToObject(result, "groups"));
    return true;
}

const StatisticalTest describe_test = {
    .name = "describe",
    .example = "y ~ a",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
};
