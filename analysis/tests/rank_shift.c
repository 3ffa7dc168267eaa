#include "analysis/tests/rank_shift.h"

#include "analysis/distributions.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <math.h>

/* As in R, an interval comes from the exact distribution for groups smaller than this. */
enum { EXACT_BELOW_VALUES = 50 };
static const double TAIL = 0.025;

/* Every sum of one of `x` and one of `y`, which are sorted. They can be too many to list. */
typedef struct {
    Numbers x, y;
    bool unordered; /* x is y, and each two of its values are summed once */
} Sums;

static Numbers sorted_multiple(Numbers numbers, double multiple, Arena *arena) {
    Numbers sorted = {.values = ARENA_NEW(arena, double, numbers.count), .count = numbers.count};
    for (size_t i = 0; i < numbers.count; i++)
        sorted.values[i] = multiple * numbers.values[i];
    gsl_sort(sorted.values, 1, sorted.count);
    return sorted;
}

/* The sum at this rank from 1, by bisection. Each step moves a bound onto one of the sums. */
static double sum_at_rank(Sums sums, double rank) {
    const double *x = sums.x.values;
    const double *y = sums.y.values;
    double low = x[0] + y[0];
    double high = x[sums.x.count - 1] + y[sums.y.count - 1];
    while (low < high) {
        double middle = fmin(low + (high - low) / 2, nextafter(high, low));
        double below = low;
        double above = high;
        double count = 0;
        for (size_t i = 0, end = sums.y.count; i < sums.x.count; i++) {
            while (end > 0 && x[i] + y[end - 1] > middle)
                end--;
            below = end > 0 ? fmax(below, x[i] + y[end - 1]) : below;
            above = end < sums.y.count ? fmin(above, x[i] + y[end]) : above;
            count += sums.unordered ? fmax((double)end - (double)i, 0) : (double)end;
        }
        if (count >= rank)
            high = below;
        else
            low = above;
    }
    return low + 0.0; /* not -0 */
}

/* `limit` is the rank of the sums that bound the interval, from either end. */
static void put_shift(cJSON *row, Sums sums, double count, double limit) {
    double median =
        (sum_at_rank(sums, floor((count + 1) / 2)) + sum_at_rank(sums, ceil((count + 1) / 2))) / 2;
    result_put(row,
               FIELDS(NUM("estimate", median),
                      NUM("ci_low", limit >= 1 ? sum_at_rank(sums, limit) : NAN),
                      NUM("ci_high", limit >= 1 ? sum_at_rank(sums, count + 1 - limit) : NAN)));
}

static double normal_limit(double count, double variance) {
    return ceil(count / 2 - 0.5 + gsl_cdf_ugaussian_Pinv(TAIL) * sqrt(variance));
}

/* The least value that the signed-rank statistic is at or below with a chance of TAIL or more. */
static double signed_rank_limit(size_t pairs) {
    double n = (double)pairs;
    double count = n * (n + 1) / 2;
    double limit = normal_limit(count, count * (2 * n + 1) / 12);
    if (pairs >= EXACT_BELOW_VALUES)
        return limit;
    limit = fmax(limit - 2, 0); /* the approximation is never further out than this */
    while (signed_rank_upper(count - limit, pairs) < TAIL)
        limit++;
    return limit;
}

/* The same for Mann and Whitney's statistic, whose chances are the coefficients of a Gaussian
 * binomial. */
static double rank_sum_limit(size_t m, size_t n, Arena *arena) {
    double count = (double)m * (double)n;
    if (m >= EXACT_BELOW_VALUES || n >= EXACT_BELOW_VALUES)
        return normal_limit(count, count * (double)(m + n + 1) / 12);
    size_t half = m * n / 2;
    double *chances = ARENA_NEW(arena, double, half + 1);
    chances[0] = 1;
    for (size_t i = 1; i <= m; i++) {
        for (size_t u = half; u >= n + i; u--)
            chances[u] -= chances[u - n - i];
        for (size_t u = 0; u <= half; u++)
            chances[u] = chances[u] * (double)i / (double)(n + i) + (u >= i ? chances[u - i] : 0);
    }
    size_t limit = 0;
    double tail = chances[0];
    while (tail < TAIL - 1e-12 && limit < half)
        tail += chances[++limit];
    return (double)limit;
}

void rank_shift_put_paired(cJSON *row, Numbers differences) {
    Arena scratch = {0};
    Numbers halves = sorted_multiple(differences, 0.5, &scratch);
    double n = (double)differences.count;
    put_shift(row, (Sums){.x = halves, .y = halves, .unordered = true}, n * (n + 1) / 2,
              signed_rank_limit(differences.count));
    arena_clear(&scratch);
}

void rank_shift_put_independent(cJSON *row, Numbers a, Numbers b) {
    Arena scratch = {0};
    put_shift(row,
              (Sums){.x = sorted_multiple(a, 1, &scratch), .y = sorted_multiple(b, -1, &scratch)},
              (double)a.count * (double)b.count, rank_sum_limit(a.count, b.count, &scratch));
    arena_clear(&scratch);
}
