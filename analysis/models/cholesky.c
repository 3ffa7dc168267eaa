#include "analysis/models/cholesky.h"

#include <gsl/gsl_eigen.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { LAPACK_FROM = 48 };

void dpotrf_(const char *triangle, const int *size, double *matrix, const int *stride, int *info,
             size_t triangle_length);

void dpotri_(const char *triangle, const int *size, double *matrix, const int *stride, int *info,
             size_t triangle_length);
void dtrsm_(const char *side, const char *triangle, const char *transpose, const char *diagonal,
            const int *size, const int *count, const double *scale, const double *factor,
            const int *stride, double *rows, const int *row_stride, size_t side_length,
            size_t triangle_length, size_t transpose_length, size_t diagonal_length);

void solve_lower(const double *factor, size_t size, size_t stride, double *vector) {
    for (size_t i = 0; i < size; i++)
        vector[i] = (vector[i] - dot(factor + i * stride, vector, i)) / factor[i * stride + i];
}

void solve_upper(const double *factor, size_t size, size_t stride, double *vector) {
    for (size_t i = size; i-- > 0;) {
        vector[i] /= factor[i * stride + i];
        add_scaled(vector, factor + i * stride, -vector[i], i);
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

static void solve_rows(bool lower, const double *factor, size_t size, size_t stride, double *rows,
                       size_t count) {
    if (size >= LAPACK_FROM)
        dtrsm_("L", "U", lower ? "T" : "N", "N", &(int){(int)size}, &(int){(int)count},
               &(double){1}, factor, &(int){(int)stride}, rows, &(int){(int)stride}, 1, 1, 1, 1);
    for (size_t i = 0; size < LAPACK_FROM && i < count; i++)
        (lower ? solve_lower : solve_upper)(factor, size, stride, rows + i * stride);
}

void solve_lower_rows(const double *factor, size_t size, size_t stride, double *rows,
                      size_t count) {
    solve_rows(true, factor, size, stride, rows, count);
}

void solve_upper_rows(const double *factor, size_t size, size_t stride, double *rows,
                      size_t count) {
    solve_rows(false, factor, size, stride, rows, count);
}

void cholesky_invert(double *factor, size_t size, size_t stride) {
    if (size >= LAPACK_FROM) {
        dpotri_("U", &(int){(int)size}, factor, &(int){(int)stride}, &(int){0}, 1);
        return;
    }
    double sum[LAPACK_FROM];
    for (size_t i = 0; i < size; i++) { /* the factor's own inverse */
        double *row = factor + i * stride;
        memset(sum, 0, i * sizeof *sum);
        row[i] = 1 / row[i];
        for (size_t j = 0; j < i; j++)
            add_scaled(sum, factor + j * stride, -row[j] * row[i], j + 1);
        memcpy(row, sum, i * sizeof *sum);
    }
    for (size_t i = 0; i < size; i++) { /* and the products of its columns */
        memset(sum, 0, (i + 1) * sizeof *sum);
        for (size_t j = i; j < size; j++)
            add_scaled(sum, factor + j * stride, factor[j * stride + i], i + 1);
        memcpy(factor + i * stride, sum, (i + 1) * sizeof *sum);
    }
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
