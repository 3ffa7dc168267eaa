#include "analysis/ties.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* R and spreadsheets write 15 digits, and a comparison of two differences has the error of four. */
static const double RELATIVE_ERROR = 2e-13;

double ties_scale(const double *values, size_t count) {
    Arena scratch = {0};
    double *sizes = ARENA_NEW(&scratch, double, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (values[i] != 0)
            sizes[kept++] = fabs(values[i]);
    double scale = kept > 0 ? gsl_stats_median(sizes, 1, kept) : 0;
    arena_clear(&scratch);
    return scale;
}

bool ties_equal(double a, double b, double scale) {
    return fabs(a - b) <= RELATIVE_ERROR * fmax(scale, fmax(fabs(a), fabs(b)));
}

void ties_restore(double *values, size_t count, double scale) {
    Arena scratch = {0};
    size_t *order = ARENA_NEW(&scratch, size_t, count);
    gsl_sort_index(order, values, 1, count);
    for (size_t i = 1; i < count; i++)
        if (ties_equal(values[order[i - 1]], values[order[i]], scale))
            values[order[i]] = values[order[i - 1]];
    arena_clear(&scratch);
}
