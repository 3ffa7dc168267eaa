#include "analysis/models/sparse_factor.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { LAPACK_FROM = 64 };

void dpotrf_(const char *triangle, const int *size, double *matrix, const int *stride, int *info,
             size_t triangle_length);
void dpotri_(const char *triangle, const int *size, double *matrix, const int *stride, int *info,
             size_t triangle_length);

static int compare_rows(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

/* Rows that all meet each other, in a list of such sets that begin with the same row. */
typedef struct RowSet {
    const size_t *rows;
    size_t count;
    struct RowSet *next;
} RowSet;

static void add_set(RowSet **lists, const size_t *rows, size_t count, Arena *arena) {
    RowSet *set = ARENA_NEW(arena, RowSet, 1);
    *set = (RowSet){.rows = rows, .count = count, .next = lists[rows[0]]};
    lists[rows[0]] = set;
}

/* Eliminating a column makes all of its other rows meet. */
static void find_rows(SparseFactor *factor, RowSet **lists, Arena *scratch, Arena *arena) {
    size_t *seen_in = ARENA_NEW(scratch, size_t, factor->size); /* a column, plus 1 */
    size_t *rows = ARENA_NEW(scratch, size_t, factor->size);
    for (size_t j = 0; j < factor->size; j++) {
        size_t count = 1;
        rows[0] = j;
        for (const RowSet *set = lists[j]; set; set = set->next) {
            for (size_t i = 1; i < set->count; i++) {
                if (seen_in[set->rows[i]] != j + 1)
                    rows[count++] = set->rows[i];
                seen_in[set->rows[i]] = j + 1;
            }
        }
        qsort(rows, count, sizeof *rows, compare_rows);
        size_t *kept = memcpy(ARENA_NEW(arena, size_t, count), rows, count * sizeof *rows);
        factor->columns[j] = (SparseColumn){.rows = kept, .count = count};
        if (count > 1)
            add_set(lists, kept + 1, count - 1, scratch);
    }
}

static bool is_full(const SparseFactor *factor, size_t column) {
    return factor->columns[column].count == factor->size - column;
}

SparseFactor sparse_create(size_t size, const size_t *blocks, size_t block_count, size_t width,
                           Arena *arena) {
    assert(size > 0 && width > 0);
    SparseFactor factor = {.columns = ARENA_NEW(arena, SparseColumn, size),
                           .size = size,
                           .work = ARENA_NEW(arena, double, size)};
    Arena scratch = {0};
    RowSet **lists = ARENA_NEW(&scratch, RowSet *, size);
    for (size_t block = 0; block < block_count; block++)
        add_set(lists, blocks + block * width, width, &scratch);
    find_rows(&factor, lists, &scratch, arena);
    arena_clear(&scratch);
    while (!is_full(&factor, factor.dense_from))
        factor.dense_from++;
    if (size - factor.dense_from < LAPACK_FROM)
        factor.dense_from = size;
    for (size_t j = 0; j < size; j++) {
        /* LAPACK's columns have room above the diagonal, so that they make a square. */
        factor.value_count += j > factor.dense_from ? j - factor.dense_from : 0;
        factor.columns[j].start = factor.value_count;
        factor.value_count += factor.columns[j].count;
    }
    factor.values = ARENA_NEW(arena, double, factor.value_count);
    return factor;
}

size_t sparse_place(const SparseFactor *factor, size_t row, size_t column) {
    const SparseColumn *within = &factor->columns[column];
    const size_t *found = bsearch(&row, within->rows, within->count, sizeof row, compare_rows);
    assert(found);
    return within->start + (size_t)(found - within->rows);
}

void sparse_reset(SparseFactor *factor) {
    memset(factor->values, 0, factor->value_count * sizeof(double));
    for (size_t j = 0; j < factor->size; j++)
        factor->values[factor->columns[j].start] = 1;
}

/* Takes a finished column's products out of the later columns, each of which has all its rows. */
static void eliminate(SparseFactor *factor, const SparseColumn *column) {
    const double *values = factor->values + column->start;
    for (size_t a = 1; a < column->count; a++) {
        size_t j = column->rows[a];
        const SparseColumn *later = &factor->columns[j];
        double *target = factor->values + later->start;
        double multiple = values[a];
        if (is_full(factor, j)) {
            for (size_t b = a; b < column->count; b++)
                target[column->rows[b] - j] -= multiple * values[b];
            continue;
        }
        for (size_t b = a, at = 0; b < column->count; at++)
            if (later->rows[at] == column->rows[b])
                target[at] -= multiple * values[b++];
    }
}

double sparse_decompose(SparseFactor *factor) {
    for (size_t j = 0; j < factor->dense_from; j++) {
        const SparseColumn *column = &factor->columns[j];
        double *values = factor->values + column->start;
        values[0] = sqrt(values[0]);
        for (size_t i = 1; i < column->count; i++)
            values[i] /= values[0];
        eliminate(factor, column);
    }
    int dense = (int)(factor->size - factor->dense_from);
    int failed = 0;
    if (dense > 0)
        dpotrf_("L", &dense, factor->values + factor->columns[factor->dense_from].start, &dense,
                &failed, 1);
    double log_sum = failed ? NAN : 0;
    double product = 1; /* no diagonal is below 1, and a logarithm of each would be slow */
    for (size_t j = 0; j < factor->size; j++) {
        product *= factor->values[factor->columns[j].start];
        if (product > 1e100) {
            log_sum += log(product);
            product = 1;
        }
    }
    return 2 * (log_sum + log(product));
}

void sparse_solve(const SparseFactor *factor, double *vector) {
    for (size_t j = 0; j < factor->size; j++) {
        const SparseColumn *column = &factor->columns[j];
        const double *values = factor->values + column->start;
        double solved = vector[j] /= values[0];
        for (size_t i = 1; i < column->count; i++)
            vector[column->rows[i]] -= values[i] * solved;
    }
    for (size_t j = factor->size; j-- > 0;) {
        const SparseColumn *column = &factor->columns[j];
        const double *values = factor->values + column->start;
        double rest = vector[j];
        for (size_t i = 1; i < column->count; i++)
            rest -= values[i] * vector[column->rows[i]];
        vector[j] = rest / values[0];
    }
}

/* Leaves in `work` the inverse among the column's other rows, times the column's values there. */
static void multiply_by_inverse(SparseFactor *factor, const SparseColumn *column,
                                const double *inverse) {
    const double *values = factor->values + column->start;
    double *products = memset(factor->work, 0, column->count * sizeof(double));
    for (size_t a = 1; a < column->count; a++) {
        size_t j = column->rows[a];
        const SparseColumn *later = &factor->columns[j];
        const double *entries = inverse + later->start;
        bool full = is_full(factor, j);
        double sum = entries[0] * values[a];
        for (size_t b = a + 1, at = 0; b < column->count; b++) {
            at = full ? column->rows[b] - j : at;
            while (!full && later->rows[at] != column->rows[b])
                at++;
            sum += entries[at] * values[b];
            products[b] += entries[at] * values[a];
        }
        products[a] += sum;
    }
}

void sparse_invert(SparseFactor *factor, double *out_inverse) {
    int dense = (int)(factor->size - factor->dense_from);
    if (dense > 0) {
        size_t start = factor->columns[factor->dense_from].start;
        memcpy(out_inverse + start, factor->values + start,
               (factor->value_count - start) * sizeof(double));
        dpotri_("L", &dense, out_inverse + start, &dense, &(int){0}, 1);
    }
    for (size_t j = factor->dense_from; j-- > 0;) {
        const SparseColumn *column = &factor->columns[j];
        const double *values = factor->values + column->start;
        double *inverse = out_inverse + column->start;
        multiply_by_inverse(factor, column, out_inverse);
        double reciprocal = 1 / values[0];
        double diagonal = reciprocal;
        for (size_t i = 1; i < column->count; i++) {
            inverse[i] = -factor->work[i] * reciprocal;
            diagonal -= inverse[i] * values[i];
        }
        inverse[0] = diagonal * reciprocal;
    }
}
