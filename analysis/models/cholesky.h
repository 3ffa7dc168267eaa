/* Cholesky factors, as lower triangles with `stride` between their rows. Most are tiny, and inside
 * a larger matrix, so only large ones go to LAPACK. */
#pragma once

#include <stddef.h>

static inline double dot(const double *a, const double *b, size_t count) {
    double sums[2] = {0}; /* two at a time, as in add_scaled */
    size_t i = 0;
    for (; i + 1 < count; i += 2) {
        sums[0] += a[i] * b[i];
        sums[1] += a[i + 1] * b[i + 1];
    }
    return sums[0] + sums[1] + (i < count ? a[i] * b[i] : 0);
}

/* sum += scale * values. It goes two at a time, which compilers turn into vector instructions. */
static inline void add_scaled(double *restrict sum, const double *restrict values, double scale,
                              size_t count) {
    size_t i = 0;
    for (; i + 1 < count; i += 2) {
        sum[i] += scale * values[i];
        sum[i + 1] += scale * values[i + 1];
    }
    if (i < count)
        sum[i] += scale * values[i];
}

/* In place, for a lower triangle. Returns the log of the matrix's determinant, or NAN. */
double cholesky(double *matrix, size_t size, size_t stride);

/* Solve L x = b and L' x = b, in place. */
void solve_lower(const double *factor, size_t size, size_t stride, double *vector);
void solve_upper(const double *factor, size_t size, size_t stride, double *vector);

/* The same for `count` vectors, which also have `stride` between them. */
void solve_lower_rows(const double *factor, size_t size, size_t stride, double *rows, size_t count);
void solve_upper_rows(const double *factor, size_t size, size_t stride, double *rows, size_t count);

/* Turns a factor into the lower triangle of the inverse of the matrix that it came from. */
void cholesky_invert(double *factor, size_t size, size_t stride);

/* The eigenvalues of a symmetric matrix, which is overwritten, and its eigenvectors as columns. */
void symmetric_eigen(double *matrix, size_t size, double *out_values, double *out_vectors);
