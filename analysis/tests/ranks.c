/* Tests on ranks, and of normality, as R's stats package has them. */
#include "analysis/distributions.h"
#include "analysis/tests/tests.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { EXACT_BELOW_PAIRS = 50, EXACT_BELOW_VALUES = 100 };

/* Replaces values by their ranks, ties by the mean of theirs. Returns the sum of t^3 - t over ties.
 */
static double rank(double *values, size_t count, Arena *arena) {
    size_t *order = ARENA_NEW(arena, size_t, count);
    gsl_sort_index(order, values, 1, count);
    double ties = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && values[order[end]] == values[order[first]])
            end++;
        ties += pow((double)(end - first), 3) - (double)(end - first);
        for (size_t i = first; i < end; i++)
            values[order[i]] = (double)(first + end + 1) / 2;
    }
    return ties;
}

static double chi2_upper(double chi2, double df) {
    return isfinite(chi2) ? gsl_cdf_chisq_Q(chi2, df) : NAN;
}

static void put_chi2(cJSON *result, double chi2, size_t groups) {
    result_put(result, FIELDS(NUM("chi2", chi2), NUM("df", groups - 1),
                              NUM("p", chi2_upper(chi2, (double)groups - 1))));
    if (!isfinite(chi2))
        result_note(result, "All the values are tied, so there is nothing to test.");
}

static void add_holm(cJSON *pairs, Arena *arena) {
    Numbers p = {0};
    for (const cJSON *row = pairs->child; row; row = row->next)
        ARENA_PUSH(arena, p.values, p.count, result_number(row, "p"));
    if (!p.values)
        return;
    holm_adjust(p.values, p.count);
    for (cJSON *row = pairs->child; row; row = row->next, p.values++)
        result_put(row, FIELDS(NUM("p_holm", *p.values)));
}

static bool friedman(const Sample *sample, TestOptions options, Arena *arena, cJSON *result,
                     Error *error) {
    (void)options;
    Groups groups = groups_make(sample, true, arena, result);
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
        ties += rank(ranks, count, arena);
        for (size_t i = 0; i < count; i++)
            sums[i] += ranks[i];
    }
    double chi2 =
        12 * gsl_stats_tss_m(sums, 1, count, n * (k + 1) / 2) / (n * k * (k + 1) - ties / (k - 1));
    put_chi2(result, chi2, count);
    result_put(result, FIELDS(NUM("ids", n), NUM("kendall_w", chi2 / (n * (k - 1)))));
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t a = 0; a < count; a++) {
        for (size_t b = a + 1; b < count; b++) {
            double difference = (sums[a] - sums[b]) / n;
            double q = fabs(difference) / sqrt(k * (k + 1) / (12 * n));
            result_add_row(pairs,
                           FIELDS(STR("a", groups.names.items[a]), STR("b", groups.names.items[b]),
                                  NUM("rank_difference", difference), NUM("q", q),
                                  NUM("p", tukey_upper(q, count, INFINITY))));
        }
    }
    return true;
}

/* Also gives the first group's mean rank less the last's. */
static double kruskal_chi2(const Numbers *groups, size_t count, double *out_difference) {
    Arena scratch = {0};
    Numbers all = {0};
    for (size_t g = 0; g < count; g++)
        for (size_t i = 0; i < groups[g].count; i++)
            ARENA_PUSH(&scratch, all.values, all.count, groups[g].values[i]);
    double n = (double)all.count;
    double ties = rank(all.values, all.count, &scratch);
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

static bool kruskal(const Sample *sample, TestOptions options, Arena *arena, cJSON *result,
                    Error *error) {
    (void)options;
    Groups groups = groups_make(sample, false, arena, result);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    double difference = 0;
    double chi2 = kruskal_chi2(groups.of, groups.names.count, &difference);
    double n = 0;
    for (size_t i = 0; i < groups.names.count; i++)
        n += (double)groups.of[i].count;
    put_chi2(result, chi2, groups.names.count);
    result_put(result, FIELDS(NUM("epsilon_squared", chi2 / (n - 1))));
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t a = 0; a < groups.names.count; a++) {
        for (size_t b = a + 1; b < groups.names.count; b++) {
            chi2 = kruskal_chi2((Numbers[]){groups.of[a], groups.of[b]}, 2, &difference);
            result_add_row(pairs,
                           FIELDS(STR("a", groups.names.items[a]), STR("b", groups.names.items[b]),
                                  NUM("rank_difference", difference), NUM("chi2", chi2),
                                  NUM("p", chi2_upper(chi2, 1))));
        }
    }
    add_holm(pairs, arena);
    return true;
}

static void add_signed_ranks(cJSON *row, Numbers a, Numbers b, Arena *arena) {
    double *sizes = ARENA_NEW(arena, double, a.count);
    bool *positive = ARENA_NEW(arena, bool, a.count);
    size_t count = 0;
    for (size_t i = 0; i < a.count; i++) {
        positive[count] = a.values[i] > b.values[i];
        sizes[count] = fabs(a.values[i] - b.values[i]);
        count += sizes[count] != 0;
    }
    double ties = rank(sizes, count, arena);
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

static bool wilcoxon(const Sample *sample, TestOptions options, Arena *arena, cJSON *result,
                     Error *error) {
    (void)options;
    Groups groups = groups_make(sample, true, arena, result);
    if (!groups_can_be_compared(&groups, sample, error))
        return false;
    result_put(result, FIELDS(NUM("ids", groups.of[0].count)));
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t a = 0; a < groups.names.count; a++)
        for (size_t b = a + 1; b < groups.names.count; b++)
            add_signed_ranks(result_add_row(pairs, FIELDS(STR("a", groups.names.items[a]),
                                                          STR("b", groups.names.items[b]))),
                             groups.of[a], groups.of[b], arena);
    add_holm(pairs, arena);
    return true;
}

static bool normality(const Sample *sample, TestOptions options, Arena *arena, cJSON *result,
                      Error *error) {
    (void)options, (void)error;
    Groups groups = groups_make(sample, false, arena, result);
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

const Test friedman_test = {"friedman", "y ~ a | id", friedman, ID_REQUIRED, .groups = true};
const Test kruskal_test = {"kruskal", "y ~ a", kruskal, ID_OPTIONAL, .groups = true};
const Test wilcoxon_test = {"wilcoxon", "y ~ a | id", wilcoxon, ID_REQUIRED, .groups = true};
const Test normality_test = {"ks", "y ~ a", normality, ID_OPTIONAL, .groups = true};
