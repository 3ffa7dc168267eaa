/* The upper tails of the distributions that tests need, most of which GSL lacks. */
#pragma once

#include <stddef.h>

/* Of the studentised range of `means` means. `df` may be INFINITY. */
double tukey_upper(double q, size_t means, double df);

/* The q whose upper tail is `p`. */
double tukey_quantile(double p, size_t means, double df);

/* NAN if the statistic is not finite. */
double chi2_upper(double chi2, double df);
double f_upper(double f, double df_num, double df_den);

/* Of the signed-rank statistic, from `v` on, for up to 60 pairs without ties. */
double signed_rank_upper(double v, size_t pairs);

/* Of Kolmogorov's D: exactly for up to 100 values, and in the limit. */
double kolmogorov_upper(double d, size_t count);
double kolmogorov_limit_upper(double root_n_times_d);

/* Holm's (1979) adjustment, in place. A NAN stays, and does not count. */
void holm_adjust(double *p, size_t count);
