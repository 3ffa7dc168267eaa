#include "analysis/tests/ranks.h"

#include "analysis/distributions.h"

#include <gsl/gsl_sort.h>
#include <math.h>

double ranks_replace(double *values, size_t count, Arena *arena) {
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

void ranks_put_chi2(cJSON *result, double chi2, size_t groups) {
    result_put(result, FIELDS(NUM("chi2", chi2), NUM("df", groups - 1),
                              NUM("p", chi2_upper(chi2, (double)groups - 1))));
    if (!isfinite(chi2))
        result_note(result, "All the values are tied, so there is nothing to test.");
}

SignedRanks ranks_signed(Numbers differences, Arena *arena) {
    double *sizes = ARENA_NEW(arena, double, differences.count);
    SignedRanks ranks = {0};
    for (size_t i = 0; i < differences.count; i++)
        if (differences.values[i] != 0)
            sizes[ranks.count++] = fabs(differences.values[i]);
    ranks.ties = ranks_replace(sizes, ranks.count, arena);
    for (size_t i = 0; i < differences.count; i++)
        if (differences.values[i] != 0)
            ranks.positive_sum += *sizes++ * (differences.values[i] > 0);
    double n = (double)ranks.count;
    ranks.rank_biserial = ranks.positive_sum / (n * (n + 1) / 4) - 1;
    return ranks;
}
