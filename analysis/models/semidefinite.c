#include "analysis/models/semidefinite.h"

#include "analysis/models/cholesky.h"

#include <math.h>

static double substitute(const double *factor, size_t count, size_t stride, double *vector) {
    double missed = 0;
    for (size_t i = 0; i < count; i++) {
        const double *row = factor + i * stride;
        double rest = vector[i] - dot(row, vector, i);
        vector[i] = row[i] > 0 ? rest / row[i] : 0;
        if (row[i] == 0 && fabs(rest) > missed)
            missed = fabs(rest);
    }
    return missed;
}

size_t semidefinite_factor(double *matrix, size_t size, bool *kept) {
    size_t rank = 0;
    for (size_t i = 0; i < size; i++) {
        double *row = matrix + i * size;
        substitute(matrix, i, size, row);
        double unexplained = row[i] - dot(row, row, i);
        kept[i] = kept[i] && unexplained > 1e-12 * fabs(row[i]) + 1e-20;
        row[i] = kept[i] ? sqrt(unexplained) : 0;
        rank += kept[i];
    }
    return rank;
}

double semidefinite_forward(const double *factor, size_t size, double *vector) {
    return substitute(factor, size, size, vector);
}

void semidefinite_solve(const double *factor, size_t size, double *vector) {
    substitute(factor, size, size, vector);
    for (size_t i = size; i-- > 0;) {
        const double *row = factor + i * size;
        vector[i] = row[i] > 0 ? vector[i] / row[i] : 0;
        for (size_t j = 0; j < i; j++)
            vector[j] -= row[j] * vector[i];
    }
}
