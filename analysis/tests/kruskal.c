/* `kruskal`: the Kruskal-Wallis test of independent groups, and of each pair. */
#include "analysis/distributions.h"
#include "analysis/tests/adjust_pairs.h"
#include "analysis/tests/rank_shift.h"
#include "analysis/tests/ranks.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* Also gives the first group's mean rank less the last's. */
static double kruskal_chi2(const Numbers *groups, size_t count, double *out_difference) {
    Arena scratch = {0};
    Numbers all = {0};
    for (size_t g = 0; g < count; g++)
        for (size_t i = 0; i < groups[g].count; i++)
            ARENA_PUSH(&scratch, all.values, all.count, groups[g].values[i]);
    double n = (double)all.count;
    double ties = ranks_replace(all.values, all.count, &scratch);
    double squares = 0;
    double first_mean = 0;
    for (size_t g = 0, at = 0; g < count; at += groups[g++].count) {
        double mean = gsl_stats_mean(all.values + at, 1, groups[g].count);
        squares += (double)groups[g].count * pow(mean - (n + 1) / 2, 2);
        first_mean = g == 0 ? mean : first_mean;
        *out_difference = first_mean - mean;
    }
    arena_clear(&scratch);
    return 12 * squares / (n * (n + 1)) / (1 - ties / (n * n * n - n));
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)options;
    Groups groups = sample_groups(sample, arena);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    double difference = 0;
    double chi2 = kruskal_chi2(groups.of, groups.names.count, &difference);
    double n = 0;
    for (size_t i = 0; i < groups.names.count; i++)
        n += (double)groups.of[i].count;
    ranks_put_chi2(result, chi2, groups.names.count);
    result_put(result, FIELDS(NUM("epsilon_squared", chi2 / (n - 1))));
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t a = 0; a < groups.names.count; a++) {
        for (size_t b = a + 1; b < groups.names.count; b++) {
            chi2 = kruskal_chi2((Numbers[]){groups.of[a], groups.of[b]}, 2, &difference);
            cJSON *row = result_add_row(
                pairs, FIELDS(STR("a", groups.names.items[a]), STR("b", groups.names.items[b])));
            rank_shift_put_independent(row, groups.of[a], groups.of[b]);
            result_put(
                row, FIELDS(NUM("rank_biserial",
                                2 * difference / (double)(groups.of[a].count + groups.of[b].count)),
                            NUM("rank_difference", difference), NUM("chi2", chi2),
                            NUM("p", chi2_upper(chi2, 1))));
        }
    }
    adjust_pairs(result, ADJUST_HOLM, "p_holm");
    if (groups_share_ids(&groups))
        result_note(result,
                    "Some ids are in more than one group, so the groups are not independent, as "
                    "this test assumes. For a factor within subjects, use `friedman`.");
    return true;
}

const StatisticalTest kruskal_test = {
    .name = "kruskal",
    .title = "Kruskal-Wallis test, with Holm's pairs",
    .example = "y ~ a",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
    .compares_groups = true,
    .needs_independent_rows = true,
};
