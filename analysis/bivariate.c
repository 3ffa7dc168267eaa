#include "analysis/bivariate.h"

#include <math.h>

Bivariate bivariate_of(const double *x, const double *y, size_t count) {
    Bivariate fit = {.r = NAN};
    double squares[2] = {0};
    double products = 0;
    double origin[2] = {0};
    /* Welford's updates, which leave a constant column with no variance at all. They run from the
     * first row, so that a large offset costs no digits. */
    for (size_t i = 0; i < count; i++) {
        if (isnan(x[i]) || isnan(y[i]))
            continue;
        if (fit.count++ == 0) {
            origin[0] = x[i];
            origin[1] = y[i];
        }
        double at[] = {x[i] - origin[0], y[i] - origin[1]};
        double before[] = {at[0] - fit.mean[0], at[1] - fit.mean[1]};
        for (size_t k = 0; k < 2; k++) {
            fit.mean[k] += before[k] / (double)fit.count;
            squares[k] += before[k] * (at[k] - fit.mean[k]);
        }
        products += before[0] * (at[1] - fit.mean[1]);
    }
    for (size_t i = 0; i < 2; i++) {
        fit.mean[i] += origin[i];
        fit.sd[i] = fit.count > 1 ? sqrt(squares[i] / (double)(fit.count - 1)) : NAN;
    }
    if (fit.count > 2 && squares[0] > 0 && squares[1] > 0)
        fit.r = fmin(fmax(products / sqrt(squares[0]) / sqrt(squares[1]), -1), 1);
    return fit;
}

double bivariate_distance(const Bivariate *fit, double x, double y) {
    double unexplained = 1 - fit->r * fit->r;
    if (!(unexplained > 1e-12))
        return NAN;
    double across = (x - fit->mean[0]) / fit->sd[0];
    double residual = (y - fit->mean[1]) / fit->sd[1] - fit->r * across;
    return sqrt(across * across + residual * residual / unexplained);
}
