#include "analysis/distributions.h"

#include "base/arena.h"

#include <assert.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

/* The integrands here are smooth and die away fast, and on such the trapezoid rule converges
 * geometrically. The tail is integrated itself, so that a small p keeps its digits. */
static double integrate_range_upper(double range, size_t means) {
    static const double step = 0.2;
    double others = (double)means - 1;
    double sum = 0;
    for (int i = -45; i <= 45; i++) {
        double highest = range / 2 + step * i;
        double below = gsl_cdf_ugaussian_P(highest);
        double share_beyond = fmin(gsl_cdf_ugaussian_P(highest - range) / below, 1);
        sum += gsl_ran_ugaussian_pdf(highest) * pow(below, others) *
               -expm1(others * log1p(-share_beyond));
    }
    return fmin((double)means * step * sum, 1);
}

enum { RANGE_NODES = 1300, RANGE_NODES_PER_UNIT = 25, STENCIL = 6 };

/* A table of pairs asks for thousands of tails of one range. So its logarithm is tabulated where it
 * is first needed, and interpolated, which keeps eight digits. Beyond the table it is below 1e-290.
 */
static double range_upper(double range, size_t means) {
    static _Thread_local struct {
        size_t means[RANGE_NODES];
        double logarithms[RANGE_NODES];
    } table;
    static const double denominators[STENCIL] = {-120, 24, -12, 12, -24, 120}; /* Lagrange's */
    double position = range * RANGE_NODES_PER_UNIT;
    if (!(position < RANGE_NODES - STENCIL))
        return 0;
    size_t first = (size_t)fmax(position - 2, 0);
    double sum = 0;
    for (size_t i = 0; i < STENCIL; i++) {
        size_t node = first + i;
        if (table.means[node] != means)
            table.logarithms[node] =
                log(integrate_range_upper((double)node / RANGE_NODES_PER_UNIT, means));
        table.means[node] = means;
        double weight = 1 / denominators[i];
        for (size_t j = 0; j < STENCIL; j++)
            weight *= j == i ? 1 : position - (double)(first + j);
        sum += weight * table.logarithms[node];
    }
    return exp(fmin(sum, 0));
}

double tukey_upper(double q, size_t means, double df) {
    if (isnan(q) || !(df > 0))
        return NAN;
    if (means == 2)
        return 2 * (df > 1e7 ? gsl_cdf_ugaussian_Q(q / M_SQRT2) : gsl_cdf_tdist_Q(q / M_SQRT2, df));
    if (df > 1e7)
        return range_upper(q, means);
    /* Over the logarithm of the estimated standard deviation, out from where the integrand peaks.
     */
    double step = fmin(0.4 / sqrt(df), means > 30 ? 0.06 : 0.1);
    double peak = -log1p(q * q / (2 * df)) / 2;
    double log_scale = M_LN2 + df / 2 * log(df / 2) - lgamma(df / 2);
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
        double part = 1;
        for (int i = side > 0; part > 1e-13 * sum && part > 0 && i < 5000; i++) {
            double u = peak + side * i * step;
            double ratio = exp(u);
            part = exp(log_scale + df * u - df * ratio * ratio / 2) * range_upper(q * ratio, means);
            sum += part;
        }
    }
    return fmin(sum * step, 1);
}

/* The secant method, on the logarithms of q and of its tail, which bend only one way. */
double tukey_quantile(double p, size_t means, double df) {
    if (!(df > 0))
        return NAN;
    double x = log(4);
    double step = 0.1;
    double miss = log(tukey_upper(exp(x), means, df) / p);
    for (int i = 0; i < 100 && fabs(step) > 1e-9 && miss != 0; i++) {
        x += step;
        double before = miss;
        miss = log(tukey_upper(exp(x), means, df) / p);
        double longest = fmax(0.5, 2 / df);
        step = copysign(fmin(fabs(step * miss / (before - miss)), longest), miss);
    }
    return exp(x + (miss != 0 ? step : 0));
}

double chi2_upper(double chi2, double df) {
    return isfinite(chi2) ? gsl_cdf_chisq_Q(chi2, df) : NAN;
}

double f_upper(double f, double df_num, double df_den) {
    return isfinite(f) && df_num > 0 && df_den > 0 ? gsl_cdf_fdist_Q(f, df_num, df_den) : NAN;
}

double signed_rank_upper(double v, size_t pairs) {
    enum { MAX_PAIRS = 60 };
    assert(pairs <= MAX_PAIRS && v >= 0);
    double ways[MAX_PAIRS * (MAX_PAIRS + 1) / 2 + 1] = {1}; /* to reach each sum of ranks */
    size_t largest_sum = pairs * (pairs + 1) / 2;
    for (size_t rank = 1; rank <= pairs; rank++)
        for (size_t sum = largest_sum; sum >= rank; sum--)
            ways[sum] += ways[sum - rank];
    double tail = 0;
    for (size_t sum = (size_t)ceil(v); sum <= largest_sum; sum++)
        tail += ways[sum];
    return ldexp(tail, -(int)pairs);
}

/* Durbin's matrix, as Marsaglia, Tsang and Wang (2003) give it, applied n times to a vector. */
double kolmogorov_upper(double d, size_t count) {
    enum { MAX_VALUES = 100, MAX_SIZE = 2 * MAX_VALUES + 1 };
    assert(count <= MAX_VALUES && d >= 0 && d <= 1);
    double n = (double)count;
    int k = (int)(n * d) + 1;
    int size = 2 * k - 1;
    double h = k - n * d;
    double vector[MAX_SIZE] = {0};
    vector[k - 1] = 1;
    for (size_t power = 1; power <= count; power++) {
        double next[MAX_SIZE] = {0};
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size && j <= i + 1; j++) {
                double entry =
                    1 - (j == 0 ? pow(h, i + 1) : 0) - (i == size - 1 ? pow(h, size - j) : 0);
                entry += j == 0 && i == size - 1 && 2 * h > 1 ? pow(2 * h - 1, size) : 0;
                next[i] += entry / tgamma(i - j + 2) * vector[j] * (double)power / n;
            }
        }
        memcpy(vector, next, sizeof vector);
    }
    return fmin(fmax(1 - vector[k - 1], 0), 1);
}

double kolmogorov_limit_upper(double root_n_times_d) {
    double sum = 0;
    for (int k = 100; k >= 1; k--)
        sum += (k % 2 ? 2 : -2) * exp(-2.0 * k * k * root_n_times_d * root_n_times_d);
    return root_n_times_d < 0.1 ? 1 : fmin(sum, 1);
}

void holm_adjust(double *p, size_t count) {
    Arena scratch = {0};
    double *raw = memcpy(ARENA_NEW(&scratch, double, count), p, count * sizeof *p);
    for (size_t i = 0; i < count; i++) {
        double factor = 0;
        for (size_t j = 0; j < count; j++)
            factor += raw[j] >= raw[i];
        for (size_t j = 0; j < count; j++)
            if (raw[j] >= raw[i])
                p[j] = fmax(p[j], fmin(factor * raw[i], 1));
    }
    arena_clear(&scratch);
}
