/* `wilcoxon`: Wilcoxon's signed-rank test of each pair of paired groups. */
#include "analysis/distributions.h"
#include "analysis/tests/ranks.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* As in R, p is exact for fewer pairs than this, if there are no ties and no zeros. */
enum { EXACT_BELOW_PAIRS = 50 };

static void add_signed_ranks(cJSON *row, Numbers a, Numbers b, Arena *arena) {
    double *sizes = ARENA_NEW(arena, double, a.count);
    bool *positive = ARENA_NEW(arena, bool, a.count);
    size_t count = 0;
    for (size_t i = 0; i < a.count; i++) {
        positive[count] = a.values[i] > b.values[i];
        sizes[count] = fabs(a.values[i] - b.values[i]);
        count += sizes[count] != 0;
    }
    double ties = ranks_replace(sizes, count, arena);
    double v = 0;
    for (size_t i = 0; i < count; i++)
        v += positive[i] ? sizes[i] : 0;
    double n = (double)count;
    double middle = n * (n + 1) / 4;
    double z = fmax(fabs(v - middle) - 0.5, 0) / sqrt(n * (n + 1) * (2 * n + 1) / 24 - ties / 48);
    bool exact = count < EXACT_BELOW_PAIRS && ties == 0 && count == a.count;
    double p = exact   ? fmin(2 * signed_rank_upper(middle + fabs(v - middle), count), 1)
               : count ? 2 * gsl_cdf_ugaussian_Q(z)
                       : NAN;
    result_put(row, FIELDS(NUM("rank_biserial", v / middle - 1), NUM("v", v), NUM("p", p)));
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
            add_signed_ranks(result_add_row(pairs, FIELDS(STR("a", groups.names.items[a]),
                                                          STR("b", groups.names.items[b]))),
                             groups.of[a], groups.of[b], arena);
    ranks_add_holm(pairs, arena);
    return true;
}

const StatisticalTest wilcoxon_test = {
    .name = "wilcoxon",
    .title = "Signed-rank tests",
    .example = "y ~ a | id",
    .run = run,
    .id = ID_REQUIRED,
    .predictors_are_factors = true,
};
