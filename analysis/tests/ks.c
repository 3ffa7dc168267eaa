/* `ks`: the Kolmogorov-Smirnov test of each group against a normal distribution. */
#include "analysis/distributions.h"
#include "analysis/tests/sample_groups.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* As in R, p is exact for fewer values than this, if there are no ties. */
enum { EXACT_BELOW_VALUES = 100 };

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)options, (void)error;
    Groups groups = sample_groups(sample, arena);
    cJSON *table = cJSON_AddArrayToObject(result, "groups");
    for (size_t g = 0; g < groups.names.count; g++) {
        Numbers x = groups.of[g];
        gsl_sort(x.values, 1, x.count);
        double n = (double)x.count;
        double mean = gsl_stats_mean(x.values, 1, x.count);
        double sd = gsl_stats_sd(x.values, 1, x.count);
        double d = NAN;
        bool exact = x.count < EXACT_BELOW_VALUES;
        for (size_t i = 0; i < x.count && sd > 0; i++) {
            double expected = gsl_cdf_gaussian_P(x.values[i] - mean, sd);
            d = fmax(d, fmax(expected - (double)i / n, ((double)i + 1) / n - expected));
            exact = exact && (i == 0 || x.values[i] != x.values[i - 1]);
        }
        double p = isnan(d) ? NAN
                   : exact  ? kolmogorov_upper(d, x.count)
                            : kolmogorov_limit_upper(sqrt(n) * d);
        result_add_row(table, FIELDS(STR("group", groups.names.items[g]), NUM("n", n), NUM("d", d),
                                     NUM("p", p)));
    }
    result_note(result,
                "The normal distribution has the data's own mean and SD, which makes p too large.");
    return true;
}

const StatisticalTest ks_test = {
    .name = "ks",
    .example = "y ~ a",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
};
