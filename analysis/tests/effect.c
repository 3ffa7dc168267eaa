/* `effect`: the effect size of each pair of groups. */
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)options;
    Groups groups = sample_groups(sample, arena);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t i = 0; i < groups.names.count; i++) {
        for (size_t j = i + 1; j < groups.names.count; j++) {
            Numbers a = groups.of[i];
            Numbers b = groups.of[j];
            double df = (double)(a.count + b.count) - 2;
            double difference = numbers_mean(a) - numbers_mean(b);
            double d =
                difference /
                sqrt((gsl_stats_tss(a.values, 1, a.count) + gsl_stats_tss(b.values, 1, b.count)) /
                     df);
            Numbers differences = {.values = ARENA_NEW(arena, double, a.count),
                                   .count = groups.paired ? a.count : 0};
            for (size_t id = 0; id < differences.count; id++)
                differences.values[id] = a.values[id] - b.values[id];
            result_add_row(pairs,
                           FIELDS(STR("a", groups.names.items[i]), STR("b", groups.names.items[j]),
                                  NUM("difference", difference), NUM("cohen_d", d),
                                  NUM("hedges_g", d * exp(lgamma(df / 2) - lgamma((df - 1) / 2)) /
                                                      sqrt(df / 2)),
                                  NUM("cohen_dz", difference / numbers_sd(differences))));
        }
    }
    return true;
}

const StatisticalTest effect_test = {
    .name = "effect",
    .example = "y ~ a | id",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
};
