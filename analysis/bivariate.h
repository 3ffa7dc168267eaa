/* The means, spreads and correlation of two columns of numbers. Rows in which either is NAN are
 * left out. */
#pragma once

#include <stddef.h>

typedef struct {
    size_t count;
    double mean[2], sd[2]; /* the sample standard deviation */
    double r;              /* Pearson's; NAN for fewer than three rows, or a constant column */
} Bivariate;

Bivariate bivariate_of(const double *x, const double *y, size_t count);

/* Mahalanobis's distance from the means; NAN if the columns lie on one line. */
double bivariate_distance(const Bivariate *fit, double x, double y);
