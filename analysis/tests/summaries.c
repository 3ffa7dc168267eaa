/* Means with their intervals, effect sizes, and the errors of answers. */
#include "analysis/descriptive.h"
#include "analysis/random.h"
#include "analysis/tests/tests.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { RESAMPLES = 10000 };

static double mean_of(Numbers x) {
    return gsl_stats_mean(x.values, 1, x.count);
}

static double sd_of(Numbers x) {
    return x.count > 1 ? gsl_stats_sd(x.values, 1, x.count) : NAN;
}

/* Each id's own level is taken out (Cousineau 2005), and the spread is corrected (Morey 2008). */
static double within_sd(const Groups *groups, size_t group, Arena *arena) {
    double k = (double)groups->names.count;
    Numbers own = {ARENA_NEW(arena, double, groups->of[group].count), groups->of[group].count};
    for (size_t id = 0; id < own.count; id++) {
        own.values[id] = groups->of[group].values[id];
        for (size_t g = 0; g < groups->names.count; g++)
            own.values[id] -= groups->of[g].values[id] / k;
    }
    return sd_of(own) * sqrt(k / (k - 1));
}

static void bootstrap(Numbers x, double out_bounds[2]) {
    Arena scratch = {0};
    gsl_rng *random = random_stream(&scratch, 0, STREAM_BOOTSTRAP, 0, 0);
    double *means = ARENA_NEW(&scratch, double, RESAMPLES);
    for (size_t i = 0; i < RESAMPLES; i++)
        for (size_t draw = 0; draw < x.count; draw++)
            means[i] += x.values[random_index(random, x.count)] / (double)x.count;
    gsl_sort(means, 1, RESAMPLES);
    out_bounds[0] = gsl_stats_quantile_from_sorted_data(means, 1, RESAMPLES, 0.025);
    out_bounds[1] = gsl_stats_quantile_from_sorted_data(means, 1, RESAMPLES, 0.975);
    arena_clear(&scratch);
}

static bool describe(const Sample *sample, TestOptions options, Arena *arena, cJSON *result,
                     Error *error) {
    (void)error;
    Groups groups = groups_make(sample, false, arena, result);
    bool within = groups.paired && groups.names.count > 1;
    result_put(result, FIELDS(STR("interval", options.bootstrap ? "bootstrap"
                                              : within          ? "within-subject"
                                                                : "t")));
    cJSON *table = cJSON_AddArrayToObject(result, "groups");
    for (size_t g = 0; g < groups.names.count; g++) {
        Numbers x = groups.of[g];
        double n = (double)x.count;
        double half = x.count > 1 ? gsl_cdf_tdist_Pinv(0.975, n - 1) *
                                        (within ? within_sd(&groups, g, arena) : sd_of(x)) / sqrt(n)
                                  : NAN;
        double bounds[] = {mean_of(x) - half, mean_of(x) + half};
        if (options.bootstrap && x.count > 1)
            bootstrap(x, bounds);
        result_add_row(table, FIELDS(STR("group", groups.names.items[g]), NUM("n", n),
                                     NUM("mean", mean_of(x)), NUM("sd", sd_of(x)),
                                     NUM("cv", coefficient_of_variation(x.values, x.count)),
                                     NUM("ci_low", bounds[0]), NUM("ci_high", bounds[1])));
    }
    return true;
}

static bool effect(const Sample *sample, TestOptions options, Arena *arena, cJSON *result,
                   Error *error) {
    (void)options;
    Groups groups = groups_make(sample, false, arena, result);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t i = 0; i < groups.names.count; i++) {
        for (size_t j = i + 1; j < groups.names.count; j++) {
            Numbers a = groups.of[i];
            Numbers b = groups.of[j];
            double df = (double)(a.count + b.count) - 2;
            double difference = mean_of(a) - mean_of(b);
            double d =
                difference /
                sqrt((gsl_stats_tss(a.values, 1, a.count) + gsl_stats_tss(b.values, 1, b.count)) /
                     df);
            Numbers gaps = {ARENA_NEW(arena, double, a.count), groups.paired ? a.count : 0};
            for (size_t id = 0; id < gaps.count; id++)
                gaps.values[id] = a.values[id] - b.values[id];
            result_add_row(pairs,
                           FIELDS(STR("a", groups.names.items[i]), STR("b", groups.names.items[j]),
                                  NUM("difference", difference), NUM("cohen_d", d),
                                  NUM("hedges_g", d * exp(lgamma(df / 2) - lgamma((df - 1) / 2)) /
                                                      sqrt(df / 2)),
                                  NUM("cohen_dz", difference / sd_of(gaps))));
        }
    }
    return true;
}

static bool errors(const Sample *sample, TestOptions options, Arena *arena, cJSON *result,
                   Error *error) {
    const Variable *truth = &sample->variables[0];
    Term predictors = formula_predictors(sample->formula);
    if (predictors != 1 || truth->is_factor) {
        error_set(error,
                  "`error` needs one column of numbers on the right of `~`: the true answers");
        return error_hint(error, "for example, `%s`", error_test.example);
    }
    Grouping groups = sample_grouping(sample, sample->formula->by, arena);
    struct {
        double n, absolute, with_sign, log, right;
    } *sums = arena_alloc(arena, groups.names.count, sizeof *sums);
    for (size_t row = 0; row < sample->count; row++) {
        double miss = sample->y[row] - truth->series.numbers[row];
        size_t g = groups.of[row];
        sums[g].n++;
        sums[g].absolute += fabs(miss);
        sums[g].with_sign += miss;
        sums[g].log += log_error(miss);
        sums[g].right += fabs(miss) <= options.tolerance;
    }
    cJSON *table = cJSON_AddArrayToObject(result, "groups");
    for (size_t g = 0; g < groups.names.count; g++) {
        double n = sums[g].n;
        result_add_row(table, FIELDS(STR("group", groups.names.items[g]), NUM("n", n),
                                     NUM("absolute_error", sums[g].absolute / n),
                                     NUM("signed_error", sums[g].with_sign / n),
                                     NUM("log_error", sums[g].log / n),
                                     NUM("accuracy", sums[g].right / n)));
    }
    return true;
}

const Test describe_test = {"describe", "y ~ a", describe, ID_OPTIONAL, .groups = true};
const Test effect_test = {"effect", "y ~ a | id", effect, ID_OPTIONAL, .groups = true};
const Test error_test = {"error", "answer ~ truth | condition", errors, ID_OPTIONAL};
