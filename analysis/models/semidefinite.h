/* The Cholesky factor of a symmetric matrix that may be singular. A column that earlier ones
 * account for is left out, and has 0 on the diagonal. Matrices are square, row by row, and only
 * their lower triangles are used. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* In place. Only the columns that `kept` marks are tried, and it is cleared for those that are left
 * out. Returns how many remain. */
size_t semidefinite_factor(double *matrix, size_t size, bool *kept);

/* Solves L x = b in place, with 0 for the columns that were left out. Returns the most by which one
 * of their equations is missed, which is 0 if b is a combination of the matrix's rows. */
double semidefinite_forward(const double *factor, size_t size, double *vector);

/* Solves L L' x = b in place, with 0 for the columns that were left out. */
void semidefinite_solve(const double *factor, size_t size, double *vector);
