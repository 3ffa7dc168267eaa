/* `friedman`: Friedman's test of paired groups, with Nemenyi's test of each pair. */
#include "analysis/distributions.h"
#include "analysis/tests/rank_shift.h"
#include "analysis/tests/ranks.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

static void put_effect(cJSON *row, const Groups *groups, size_t a, size_t b) {
    Arena scratch = {0};
    Numbers differences = groups_differences(groups, a, b, &scratch);
    rank_shift_put_paired(row, differences);
    result_put(row,
               FIELDS(NUM("rank_biserial", ranks_signed(differences, &scratch).rank_biserial)));
    arena_clear(&scratch);
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)options;
    Groups groups = sample_paired_groups(sample, arena, result);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    size_t count = groups.names.count;
    double k = (double)count;
    double n = (double)groups.of[0].count;
    double *sums = ARENA_NEW(arena, double, count);
    double *ranks = ARENA_NEW(arena, double, count);
    double ties = 0;
    for (size_t id = 0; id < groups.of[0].count; id++) {
        for (size_t i = 0; i < count; i++)
            ranks[i] = groups.of[i].values[id];
        ties += ranks_replace(ranks, count, arena);
        for (size_t i = 0; i < count; i++)
            sums[i] += ranks[i];
    }
    double chi2 =
        12 * gsl_stats_tss_m(sums, 1, count, n * (k + 1) / 2) / (n * k * (k + 1) - ties / (k - 1));
    ranks_put_chi2(result, chi2, count);
    result_put(result, FIELDS(NUM("ids", n), NUM("kendall_w", chi2 / (n * (k - 1)))));
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t a = 0; a < count; a++) {
        for (size_t b = a + 1; b < count; b++) {
            double difference = (sums[a] - sums[b]) / n;
            double q = fabs(difference) / sqrt(k * (k + 1) / (12 * n));
            cJSON *row = result_add_row(
                pairs, FIELDS(STR("a", groups.names.items[a]), STR("b", groups.names.items[b])));
            put_effect(row, &groups, a, b);
            result_put(row, FIELDS(NUM("rank_difference", difference), NUM("q", q),
                                   NUM("p", tukey_upper(q, count, INFINITY)),
                                   NUM("p_unadjusted", tukey_upper(q, 2, INFINITY))));
        }
    }
    return true;
}

const StatisticalTest friedman_test = {
    .name = "friedman",
    .title = "Friedman's test, with Nemenyi's pairs",
    .example = "y ~ a | id",
    .run = run,
    .id = ID_REQUIRED,
    .predictors_are_factors = true,
    .compares_groups = true,
};
