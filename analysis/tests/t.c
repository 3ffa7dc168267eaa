/* `t`: the paired or Welch's t test of each pair of groups, and the test of their equivalence. */
#include "analysis/tests/adjust_pairs.h"
#include "analysis/tests/mean_difference.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static double t_upper(double t, double df) {
    return isnan(t) ? NAN : gsl_cdf_tdist_Q(t, df);
}

/* The larger p of two one-sided tests (Schuirmann 1987) is that against the nearer bound. */
static void put_equivalence(cJSON *row, MeanDifference difference, double bound) {
    Estimate found = difference.found;
    double half = mean_difference_margin(difference, 0.9);
    result_put(
        row, FIELDS(NUM("ci90_low", found.estimate - half), NUM("ci90_high", found.estimate + half),
                    NUM("p_tost", t_upper((bound - fabs(found.estimate)) / found.se, found.df))));
}

static void put_test(cJSON *row, MeanDifference difference) {
    Estimate found = difference.found;
    double t = found.estimate / found.se;
    double half = mean_difference_margin(difference, 0.95);
    result_put(row,
               FIELDS(STR("kind", difference.paired ? "paired" : "Welch"),
                      NUM("n", difference.count), NUM("estimate", found.estimate),
                      NUM("se", found.se), NUM("ci_low", found.estimate - half),
                      NUM("ci_high", found.estimate + half), NUM("d", difference.d), NUM("t", t),
                      NUM("df", found.df), NUM("p", 2 * t_upper(fabs(t), found.df))));
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    Groups groups = sample_groups(sample, arena);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    Names untested = {0};
    for (size_t a = 0; a < groups.names.count; a++) {
        for (size_t b = a + 1; b < groups.names.count; b++) {
            const char *names[] = {groups.names.items[a], groups.names.items[b]};
            MeanDifference difference = mean_difference(&groups, a, b, arena);
            cJSON *row = result_add_row(pairs, FIELDS(STR("a", names[0]), STR("b", names[1])));
            put_test(row, difference);
            if (options.equivalence_bound > 0)
                put_equivalence(row, difference, options.equivalence_bound);
            if (isnan(difference.found.se))
                names_add(&untested, arena, text_format(arena, "%s and %s", names[0], names[1]));
        }
    }
    adjust_pairs(result, ADJUST_HOLM, "p_holm");
    groups_note_unpaired_ids(&groups, arena, result);
    if (untested.count > 0)
        result_note(
            result,
            "These pairs cannot be tested, since their values are too few or do not vary: %s.",
            names_join(untested, arena));
    return true;
}

const StatisticalTest t_test = {
    .name = "t",
    .title = "t tests",
    .example = "y ~ a | id",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
    .compares_groups = true,
    .needs_independent_rows = true,
};
