/* `cor`: Pearson's and Spearman's correlations, as R's cor.test gives them. */
#include "analysis/groups.h"
#include "analysis/tests/ranks.h"
#include "analysis/tests/statistical_test.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_permutation.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static const char example[] = "y ~ x";

/* As in R, these are the most untied pairs for which Spearman's p comes from counting every order,
 * and from a series. */
enum { MAX_PAIRS_COUNTED = 9, MAX_PAIRS_BY_SERIES = 1290 };

static double correlation_of(Numbers x, Numbers y) {
    return fmax(-1, fmin(gsl_stats_correlation(x.values, 1, y.values, 1, x.count), 1));
}

static double t_of(double r, double n) {
    return r * sqrt((n - 2) / (1 - r * r));
}

static double p_from_t(double r, double n) {
    return fabs(r) == 1 ? 0 : 2 * gsl_cdf_tdist_Q(fabs(t_of(r, n)), n - 2);
}

/* The share of all orders whose sum of squared differences of rank is at least `squares`. */
static double share_of_orders(double squares, size_t count) {
    size_t positions[MAX_PAIRS_COUNTED];
    gsl_permutation order = {.size = count, .data = positions};
    gsl_permutation_init(&order);
    double beyond = 0;
    double all = 0;
    do {
        double sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += pow((double)positions[i] - (double)i, 2);
        beyond += sum >= squares;
        all++;
    } while (gsl_permutation_next(&order) == GSL_SUCCESS);
    return beyond / all;
}

/* The same share by an Edgeworth series, with the coefficients of Best and Roberts (1975). */
static double share_by_series(double squares, double n) {
    double z = (6 * (squares - 1) / (n * n * n - n) - 1) * sqrt(n - 1);
    double coefficients[] = {0.2274 + 0.2531 / n + 0.1745 / (n * n),
                             -0.0758 + 0.1033 / n + 0.3932 / (n * n),
                             -(0.0879 + 0.0151 / n) / n,
                             (0.0072 - 0.0831 / n) / n,
                             0.0131 / (n * n),
                             -0.00046 / (n * n)};
    double series = 0;
    for (size_t i = COUNT_OF(coefficients); i-- > 0;)
        series = series * z * z + coefficients[i];
    return gsl_cdf_ugaussian_Q(z) + z / n * series * exp(-z * z / 2);
}

static double spearman_p(double r, size_t count, bool has_ties) {
    double n = (double)count;
    if (has_ties || count > MAX_PAIRS_BY_SERIES)
        return p_from_t(r, n);
    double squares = round((n * n * n - n) * (1 + fabs(r)) / 6);
    double share =
        count <= MAX_PAIRS_COUNTED ? share_of_orders(squares, count) : share_by_series(squares, n);
    /* Far out in the tail the series turns negative, where R gives a p of 0. */
    return share > 0 ? fmin(2 * share, 1) : p_from_t(r, n);
}

/* With a 95% interval through Fisher's transformation, whose variance is `spread` / (n - 3). */
static cJSON *add_correlation(cJSON *result, const char *name, double r, double p, double n,
                              double spread) {
    double half = n > 3 ? gsl_cdf_ugaussian_Pinv(0.975) * sqrt(spread / (n - 3)) : NAN;
    return result_put(cJSON_AddObjectToObject(result, name),
                      FIELDS(NUM("r", r), NUM("ci_low", tanh(atanh(r) - half)),
                             NUM("ci_high", tanh(atanh(r) + half)), NUM("p", p)));
}

/* With `| id`, each id's mean. */
static Numbers numbers_of(const ModelSample *sample, const double *values, Arena *arena) {
    Grouping ids = sample_grouping(sample, sample->formula->by, arena);
    return groups_make(values, sample->count, grouping_single(sample->count, arena),
                       sample->formula->by ? &ids : NULL, false, arena)
        .of[0];
}

static bool check_varies(Numbers numbers, const char *name, const char *file, Error *error) {
    if (numbers.count < 3)
        return error_in(error, file, "a correlation needs 3 pairs of values, and has %zu",
                        numbers.count);
    return numbers_sd(numbers) > 0 ||
           error_in(error, file, "`%s` is always the same, so it has no correlation", name);
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    (void)options;
    const Formula *formula = sample->formula;
    if (formula_predictors(formula) != 1 || sample->variables[0].is_factor) {
        error_in(error, sample->frame.file,
                 "`cor` needs one column of numbers on the right of `~`");
        return error_hint(error, "for example, `%s`; to compare groups, use `t`", example);
    }
    Numbers x = numbers_of(sample, sample->variables[0].series.numbers, arena);
    Numbers y = numbers_of(sample, sample->y, arena);
    if (!check_varies(x, formula->names[0], sample->frame.file, error) ||
        !check_varies(y, expr_text(formula->response, arena), sample->frame.file, error))
        return false;
    double n = (double)x.count;
    if (formula->by)
        result_put(result, FIELDS(NUM("ids", n)));
    double r = correlation_of(x, y);
    result_put(add_correlation(result, "pearson", r, p_from_t(r, n), n, 1),
               FIELDS(NUM("t", t_of(r, n)), NUM("df", n - 2)));
    double ties = ranks_replace(x.values, x.count, arena) + ranks_replace(y.values, y.count, arena);
    r = correlation_of(x, y);
    /* The variance is that of Bonett and Wright (2000). */
    add_correlation(result, "spearman", r, spearman_p(r, x.count, ties > 0), n, 1 + r * r / 2);
    return true;
}

const StatisticalTest cor_test = {
    .name = "cor",
    .title = "Correlation",
    .example = example,
    .run = run,
    .id = ID_OPTIONAL,
    .needs_independent_rows = true,
};
