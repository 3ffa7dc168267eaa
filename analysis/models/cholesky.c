#include "analysis/models/cholesky.h"

#include <gsl/gsl_eigen.h>
#include <math.h>

enum { LAPACK_FROM = 48 };

void dpotrf_(const char *triangle, const int *size, double *matrix, const int *stride, int *info,
             size_t triangle_length);

void solve_lower(const double *factor, size_t size, size_t stride, double *vector) {
    for (size_t i = 0; i < size; i++)
        vector[i] = (vector[i] - dot(factor + i * stride, vector, i)) / factor[i * stride + i];
}

void solve_upper(const double *factor, size_t size, size_t stride, double *vector) {
    for (size_t i = size; i-- > 0;) {
        vector[i] /= factor[i * stride + i];
        for (size_t j = 0; j < i; j++)
            vector[j] -= factor[i * stride + j] * vector[i];
    }
}

double cholesky(double *matrix, size_t size, size_t stride) {
    int failed = 0;
    if (size >= LAPACK_FROM) /* our lower triangle is Fortran's upper one */
        dpotrf_("U", &(int){(int)size}, matrix, &(int){(int)stride}, &failed, 1);
    double log_determinant = failed ? NAN : 0;
    for (size_t i = 0; i < size; i++) {
        double *row = matrix + i * stride;
        if (size < LAPACK_FROM) {
            solve_lower(matrix, i, stride, row);
            row[i] = sqrt(row[i] - dot(row, row, i));
        }
        log_determinant += 2 * log(row[i]);
    }
    return log_determinant;
}

void symmetric_eigen(double *matrix, size_t size, double *out_values, double *out_vectors) {
    out_values[0] = matrix[0];
    out_vectors[0] = 1;
    if (size == 1)
        return;
    gsl_matrix_view view = gsl_matrix_view_array(matrix, size, size);
    gsl_matrix_view vectors = gsl_matrix_view_array(out_vectors, size, size);
    gsl_vector_view values = gsl_vector_view_array(out_values, size);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(size);
    gsl_eigen_symmv(&view.matrix, &values.vector, &vectors.matrix, workspace);
    gsl_eigen_symmv_free(workspace);
}
