#include "analysis/models/row_sum.h"

#include <string.h>

typedef double Two __attribute__((vector_size(2 * sizeof(double))));

static Two two_at(const double *values) {
    Two two;
    memcpy(&two, values, sizeof two);
    return two;
}

void row_sum(const WeightedRow *rows, size_t count, size_t length, double *out_sum) {
    const WeightedRow *end = rows + count;
    size_t i = 0;
    for (; i + 8 <= length; i += 8) {
        Two sums[4] = {0};
        for (const WeightedRow *part = rows; part < end; part++) {
            sums[0] += part->weight * two_at(part->row + i);
            sums[1] += part->weight * two_at(part->row + i + 2);
            sums[2] += part->weight * two_at(part->row + i + 4);
            sums[3] += part->weight * two_at(part->row + i + 6);
        }
        memcpy(out_sum + i, sums, sizeof sums);
    }
    if (i + 4 <= length) {
        Two sums[2] = {0};
        for (const WeightedRow *part = rows; part < end; part++) {
            sums[0] += part->weight * two_at(part->row + i);
            sums[1] += part->weight * two_at(part->row + i + 2);
        }
        memcpy(out_sum + i, sums, sizeof sums);
        i += 4;
    }
    if (i + 2 <= length) {
        Two sum = {0};
        for (const WeightedRow *part = rows; part < end; part++)
            sum += part->weight * two_at(part->row + i);
        memcpy(out_sum + i, &sum, sizeof sum);
        i += 2;
    }
    if (i < length) {
        double sum = 0;
        for (const WeightedRow *part = rows; part < end; part++)
            sum += part->weight * part->row[i];
        out_sum[i] = sum;
    }
}
