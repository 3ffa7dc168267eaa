#include "analysis/bivariate.h"

#include <math.h>

Bivariate bivariate_of(const double *x, const double *y, size_t count) {
    Bivariate fit = {.r = NAN};
    double squares[2] = {0};
    double products = 0;
    /* Welford's updates, which leave a constant column with no variance at all. */
    for (size_t i = 0; i < count; i++) {
        if (isnan(x[i]) || isnan(y[i]))
            continue;
        double before[] = {x[i] - fit.mean[0], y[i] - fit.mean[1]};
        fit.count++;
        fit.mean[0] += before[0] / (double)fit.count;
        fit.mean[1] += before[1] / (double)fit.count;
        squares[0] += before[0] * (x[i] - fit.mean[0]);
        squares[1] += before[1] * (y[i] - fit.mean[1]);
        products += before[0] * (y[i] - fit.mean[1]);
    }
    for (size_t i = 0; i < 2; i++)
        fit.sd[i] = fit.count > 1 ? sqrt(squares[i] / (double)(fit.count - 1)) : NAN;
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
