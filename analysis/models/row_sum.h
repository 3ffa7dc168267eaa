/* A weighted sum of the rows of a matrix. It is gathered first and added up afterwards, so that the
 * running totals stay in registers. */
#pragma once

#include <stddef.h>

typedef struct {
    const double *row;
    double weight;
} WeightedRow;

/* Appends a row, unless its weight is 0, and returns the new count. */
static inline size_t row_sum_add(WeightedRow *rows, size_t count, const double *row,
                                 double weight) {
    rows[count] = (WeightedRow){.row = row, .weight = weight};
    return count + (weight != 0);
}

/* Sets `length` numbers. `out_sum` may be one of the rows. */
void row_sum(const WeightedRow *rows, size_t count, size_t length, double *out_sum);
