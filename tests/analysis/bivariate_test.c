/* Expected values are R's, for the third pair of Anscombe's quartet. */
#include "analysis/bivariate.h"
#include "support/base.h"

enum { ROWS = 11 };
static const double x[ROWS] = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};
static const double y[ROWS] = {7.46, 6.77, 12.74, 7.11, 7.81, 8.84, 6.08, 5.39, 8.15, 6.42, 5.73};

TEST(the_correlation_and_the_distances_are_those_of_cor_and_mahalanobis) {
    Bivariate fit = bivariate_of(x, y, ROWS);
    assert_near(fit.r, 0.816286739489598, 1e-13);
    assert_near(fit.sd[1], 2.03042360112367, 1e-13);
    assert_near(bivariate_distance(&fit, x[0], y[0]), 0.550156611751016, 1e-13);
    assert_near(bivariate_distance(&fit, x[2], y[2]), 3.015106451862322, 1e-13);
}

TEST(incomplete_rows_are_left_out_and_a_large_offset_changes_nothing) {
    double shifted[ROWS];
    for (size_t i = 0; i < ROWS; i++)
        shifted[i] = i == 2 ? NAN : y[i] + 1e8;
    Bivariate fit = bivariate_of(x, shifted, ROWS);
    assert_int_equal(fit.count, 10);
    assert_near(fit.r, 0.999996553784828, 1e-9);
}

TEST(a_constant_column_has_no_correlation_and_a_straight_line_no_distances) {
    assert_true(isnan(bivariate_of(x, (double[]){0.1, 0.1, 0.1, 0.1}, 4).r));
    Bivariate line = bivariate_of(x, x, ROWS);
    assert_true(isnan(bivariate_distance(&line, 1, 2)));
}
