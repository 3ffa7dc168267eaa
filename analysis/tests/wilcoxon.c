/* `wilcoxon`: Wilcoxon's signed-rank test of each pair of paired groups. */
#include "analysis/distributions.h"
#include "analysis/tests/adjust_pairs.h"
#include "analysis/tests/rank_shift.h"
#include "analysis/tests/ranks.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* As in R, p is exact for fewer pairs than this, if there are no ties and no zeros. */
enum { EXACT_BELOW_PAIRS = 50 };

static void add_pair(const Groups *groups, size_t a, size_t b, cJSON *pairs) {
    Arena scratch = {0};
    Numbers differences = groups_differences(groups, a, b, &scratch);
    SignedRanks ranks = ranks_signed(differences, &scratch);
    double n = (double)ranks.count;
    double middle = n * (n + 1) / 4;
    double distance = fabs(ranks.positive_sum - middle);
    double z = fmax(distance - 0.5, 0) / sqrt(n * (n + 1) * (2 * n + 1) / 24 - ranks.ties / 48);
    bool exact =
        ranks.count < EXACT_BELOW_PAIRS && ranks.ties == 0 && ranks.count == differences.count;
    double p = exact         ? fmin(2 * signed_rank_upper(middle + distance, ranks.count), 1)
               : ranks.count ? 2 * gsl_cdf_ugaussian_Q(z)
                             : NAN;
    cJSON *row = result_add_row(
        pairs, FIELDS(STR("a", groups->names.items[a]), STR("b", groups->names.items[b])));
    rank_shift_put_paired(row, differences);
    result_put(row, FIELDS(NUM("rank_biserial", ranks.rank_biserial), NUM("v", ranks.positive_sum),
                           NUM("p", p)));
    arena_clear(&scratch);
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)options;
    Groups groups = sample_paired_groups(sample, arena, result);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    result_put(result, FIELDS(NUM("ids", groups.of[0].count)));
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t a = 0; a < groups.names.count; a++)
        for (size_t b = a + 1; b < groups.names.count; b++)
            add_pair(&groups, a, b, pairs);
    adjust_pairs(result, ADJUST_HOLM, "p_holm");
    return true;
}

const StatisticalTest wilcoxon_test = {
    .name = "wilcoxon",
    .title = "Signed-rank tests",
    .example = "y ~ a | id",
    .run = run,
    .id = ID_REQUIRED,
    .predictors_are_factors = true,
    .compares_groups = true,
};
