/* `effect`: the effect size of each pair of groups. */
#include "analysis/tests/mean_difference.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

static void add_pair(const Groups *groups, size_t i, size_t j, Arena *arena, cJSON *pairs) {
    Numbers a = groups->of[i];
    Numbers b = groups->of[j];
    double df = (double)(a.count + b.count) - 2;
    double difference = numbers_mean(a) - numbers_mean(b);
    double squares = gsl_stats_tss(a.values, 1, a.count) + gsl_stats_tss(b.values, 1, b.count);
    double d = difference / sqrt(squares / df);
    MeanDifference tested = mean_difference(groups, i, j, arena);
    /* If the groups share only some ids, a paired interval would be that of another difference. */
    bool all_paired = tested.paired && tested.count == a.count && tested.count == b.count;
    double half = all_paired || !tested.paired ? mean_difference_margin(tested, 0.95) : NAN;
    result_add_row(pairs, FIELDS(STR("a", groups->names.items[i]), STR("b", groups->names.items[j]),
                                 NUM("difference", difference), NUM("ci_low", difference - half),
                                 NUM("ci_high", difference + half), NUM("cohen_d", d),
                                 NUM("hedges_g",
                                     d * exp(lgamma(df / 2) - lgamma((df - 1) / 2)) / sqrt(df / 2)),
                                 NUM("cohen_dz", all_paired ? tested.d : NAN)));
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)options;
    Groups groups = sample_groups(sample, arena);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t i = 0; i < groups.names.count; i++)
        for (size_t j = i + 1; j < groups.names.count; j++)
            add_pair(&groups, i, j, arena, pairs);
    groups_note_unpaired_ids(&groups, arena, result);
    return true;
}

const StatisticalTest effect_test = {
    .name = "effect",
    .example = "y ~ a | id",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
    .compares_groups = true,
    .needs_independent_rows = true,
};
